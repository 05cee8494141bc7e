// SPDX-License-Identifier: GPL-2.0-only
/* Time a clip's updates one by one. */
#include "tally.h"

#define LOOK_NS		(5 * NS_PER_MS)

/* By then a TFT128D has had the repaint that follows small images, which is no part of a scene. */
#define SETTLE_NS	(3000 * NS_PER_MS)

/* Returns the call's CPU time. */
static uint64_t present(const uint16_t *frame, bool by_write)
{
	if (by_write)
		return screen_write(frame);

	screen_draw(frame);

	return screen_present();
}

static void update(struct tally *tally, const struct clip *clip, int from, int to, bool by_write)
{
	uint64_t called = now_ns(), call_ns = present(clip_frame(clip, to), by_write);

	glass_expect(clip_frame(clip, to), clip->name);
	tally_add(tally, clip_frame(clip, from), clip_frame(clip, to), called, call_ns);
}

/* play dirtyfb|write CLIP UPDATES: show the first frame, and time so many more; 0 is all. */
static void play(void)
{
	bool by_write = !strcmp(next_word(), "write");
	struct clip clip = clip_load();
	long updates = next_number();
	char topic[NAME_MAX];
	struct tally tally;

	if (updates <= 0 || updates >= clip.frames)
		updates = clip.frames - 1;

	present(clip_frame(&clip, 0), by_write);
	glass_expect(clip_frame(&clip, 0), clip.name);
	sleep_until(now_ns() + SETTLE_NS);
	tally_begin(&tally);
	for (int i = 0; i < updates; i++)
		update(&tally, &clip, i, i + 1, by_write);

	snprintf(topic, sizeof(topic), "%s%s", by_write ? "write:" : "", clip.name);
	tally_record(&tally, topic);
	free(clip.pixels);
}

/* Whether each pixel of the glass is nearer to @frame than a step of the palette. */
static bool shows_draft_of(const uint16_t *frame)
{
	static uint16_t glass[MAX_PIXELS];

	glass_read(glass, subject.pixels * sizeof(*glass));
	for (int i = subject.pixels; i--;)
		if (abs((glass[i] >> 11) - (frame[i] >> 11)) > 2 ||
		    abs((glass[i] >> 5 & 63) - (frame[i] >> 5 & 63)) > 4 ||
		    abs((glass[i] & 31) - (frame[i] & 31)) > 5)
			return false;

	return true;
}

/* draft CLIP: on a black glass, time its first frame until it is whole, and until it is exact. */
static void draft(void)
{
	static const uint16_t black[MAX_PIXELS];
	struct clip clip = clip_load();
	uint64_t called, bytes;

	screen_show(black, "black");
	sleep_until(now_ns() + 1000 * NS_PER_MS);
	bytes = subject_number("link/bytes") + subject.pixels;
	called = now_ns();
	present(clip.pixels, false);

	/* Reading the glass holds the worker up, so wait for a byte a pixel first. */
	while (subject_busy() &&
	       (subject_number("link/bytes") < bytes || !shows_draft_of(clip.pixels)))
		sleep_until(now_ns() + LOOK_NS);

	record("draft", "whole_ns", now_ns() - called);
	glass_expect(clip.pixels, clip.name);
	record("draft", "exact_ns", now_ns() - called);
	free(clip.pixels);
}

/* unchanged CLIP: present its first frame a second time. */
static void unchanged(void)
{
	struct clip clip = clip_load();
	struct tally tally;

	screen_show(clip_frame(&clip, 0), clip.name);
	tally_begin(&tally);
	update(&tally, &clip, 0, 0, false);

	record("unchanged", "commands", tally.traffic.commands);
	free(clip.pixels);
}

const struct verb scene_verbs[] = {
	{ "play", play },
	{ "draft", draft },
	{ "unchanged", unchanged },
	{ }
};
