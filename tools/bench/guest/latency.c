// SPDX-License-Identifier: GPL-2.0-only
/* Small changes and long repaints, in each other's way. */
#include "bench.h"

#define PATCH		16	/* pixels a side */
#define TRIALS		6
#define HEAD_START_NS	(30 * NS_PER_MS)
#define LOOK_NS		(5 * NS_PER_MS)
#define PATIENCE_NS	(20000 * NS_PER_MS)

struct patch {
	int x, y;
};

/* Noise, which is the dearest change of its size. */
static void draw_patch(struct patch patch)
{
	for (int y = patch.y; y < patch.y + PATCH; y++)
		for (int x = patch.x; x < patch.x + PATCH; x++)
			screen_pixels()[y * subject.width + x] = random();
}

static bool glass_has_patch(struct patch patch)
{
	static uint16_t glass[MAX_PIXELS];

	glass_read(glass, subject.pixels * sizeof(*glass));
	for (int y = patch.y; y < patch.y + PATCH; y++) {
		int offset = y * subject.width + patch.x;

		if (memcmp(glass + offset, screen_pixels() + offset, PATCH * sizeof(*glass)))
			return false;
	}

	return true;
}

static bool glass_has_all_but(struct patch patch)
{
	static uint16_t glass[MAX_PIXELS];

	glass_read(glass, subject.pixels * sizeof(*glass));
	for (int y = patch.y; y < patch.y + PATCH; y++) {
		int offset = y * subject.width + patch.x;

		memcpy(glass + offset, screen_pixels() + offset, PATCH * sizeof(*glass));
	}

	return !memcmp(glass, screen_pixels(), subject.pixels * sizeof(*glass));
}

static uint64_t time_patch(struct patch patch)
{
	uint64_t called;

	draw_patch(patch);
	called = now_ns();
	screen_present();
	while (!glass_has_patch(patch) && now_ns() - called < PATIENCE_NS)
		sleep_until(now_ns() + LOOK_NS);

	return now_ns() - called;
}

/* latency CLIP: the longest that a patch takes, at several places and moments of a repaint. */
static void latency(void)
{
	struct clip clip = clip_load();
	uint64_t longest = 0;
	int trials = 0;

	screen_show(clip_frame(&clip, 0), clip.name);

	for (int i = 0; i < TRIALS; i++) {
		/* Top, middle and bottom, off any grid of tiles. */
		struct patch patch = {
			3 + i * (subject.width - PATCH - 6) / (TRIALS - 1),
			3 + i % 3 * (subject.height - PATCH - 6) / 2,
		};

		screen_draw(clip_frame(&clip, i + 1));
		screen_present();
		sleep_until(now_ns() + (1 + 2 * i) * HEAD_START_NS);
		if (subject_busy()) {
			uint64_t ns = time_patch(patch);

			longest = MAX(longest, ns);
			trials++;
		}
		glass_expect(screen_pixels(), clip.name);
	}

	if (!trials)
		errx(1, "%s: every repaint ended before its patch", clip.name);
	record(clip.name, "latency_ns", longest);
	free(clip.pixels);
}

/* starve CLIP: how long a repaint takes while a patch changes at every vblank. */
static void starve(void)
{
	struct patch patch = { subject.width / 2, subject.height / 3 };
	struct clip clip = clip_load();
	uint64_t start;

	screen_show(clip_frame(&clip, 0), clip.name);
	screen_draw(clip_frame(&clip, 1));
	start = now_ns();
	do {
		draw_patch(patch);
		screen_present();
	} while (!glass_has_all_but(patch) && now_ns() - start < PATIENCE_NS);

	record(clip.name, "starved_ns", now_ns() - start);
	record("screen", "raw_ns", baseline_raw_ns(&subject.tariff, subject.pixels));
	glass_expect(screen_pixels(), clip.name);
	free(clip.pixels);
}

const struct verb latency_verbs[] = {
	{ "latency", latency },
	{ "starve", starve },
	{ }
};
