// SPDX-License-Identifier: GPL-2.0-only
/* Watch the glass for pixels that are the same in two frames, yet show wrong in between. */
#include "bench.h"

#define LOOK_NS		(5 * NS_PER_MS)
#define PATIENCE_NS	(30000 * NS_PER_MS)

struct vigil {
	const uint16_t *before, *after;
	uint16_t seen[MAX_PIXELS];
	uint64_t right_ns[MAX_PIXELS];	/* when a wrong pixel was last seen right */
	uint64_t looked_ns, worst_ns;
};

static void compare_row(struct vigil *vigil, const uint16_t *glass, int start, uint64_t now)
{
	for (int i = start; i < start + subject.width; i++) {
		uint16_t right = vigil->after[i];

		if (vigil->before[i] == right && glass[i] != vigil->seen[i]) {
			if (vigil->seen[i] == right)
				vigil->right_ns[i] = vigil->looked_ns;
			else if (glass[i] == right)
				vigil->worst_ns = MAX(vigil->worst_ns, now - vigil->right_ns[i]);
		}
		vigil->seen[i] = glass[i];
	}
}

static void look(struct vigil *vigil)
{
	static uint16_t glass[MAX_PIXELS];
	uint64_t now = now_ns();

	glass_read(glass, subject.pixels * sizeof(*glass));
	for (int start = 0; start < subject.pixels; start += subject.width)
		if (memcmp(glass + start, vigil->seen + start, subject.width * sizeof(*glass)))
			compare_row(vigil, glass, start, now);
	vigil->looked_ns = now;
}

/* The call returns at a vblank, so the first look comes up to 17 ms into the update. */
static void watch_update(struct vigil *vigil)
{
	uint64_t deadline = now_ns() + PATIENCE_NS;
	bool busy;

	memcpy(vigil->seen, vigil->before, subject.pixels * sizeof(*vigil->seen));
	screen_draw(vigil->after);
	vigil->looked_ns = now_ns();
	screen_present();

	do {
		busy = subject_busy();
		look(vigil);
		if (vigil->looked_ns > deadline)
			errx(1, "an update did not end");
		sleep_until(vigil->looked_ns + LOOK_NS);
	} while (busy);
}

/* flicker CLIP UPDATES: an upper bound, from the last look before to the first look after. */
static void flicker(void)
{
	static struct vigil vigil;
	struct clip clip = clip_load();
	long updates = next_number();

	screen_show(clip_frame(&clip, 0), clip.name);
	vigil.worst_ns = 0;

	for (int i = 0; i < MIN(updates, clip.frames - 1); i++) {
		vigil.before = clip_frame(&clip, i);
		vigil.after = clip_frame(&clip, i + 1);
		watch_update(&vigil);
		glass_expect(vigil.after, clip.name);
	}

	record(clip.name, "flicker_ns", vigil.worst_ns);
	free(clip.pixels);
}

const struct verb flicker_verbs[] = {
	{ "flicker", flicker },
	{ }
};
