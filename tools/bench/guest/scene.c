// SPDX-License-Identifier: GPL-2.0-only
/* Time a clip's updates one by one. */
#include "tally.h"

static void update(struct tally *tally, const struct clip *clip, int from, int to)
{
	uint64_t call_ns;

	screen_draw(clip_frame(clip, to));
	call_ns = screen_present();
	glass_expect(clip_frame(clip, to), clip->name);
	tally_add(tally, clip_frame(clip, from), clip_frame(clip, to), call_ns);
}

/* play CLIP UPDATES: show the first frame, then time that many later ones; 0 is all. */
static void play(void)
{
	struct clip clip = clip_load();
	long updates = next_number();
	struct tally tally;

	if (updates <= 0 || updates >= clip.frames)
		updates = clip.frames - 1;

	screen_show(clip_frame(&clip, 0), clip.name);
	tally_begin(&tally);
	for (int i = 0; i < updates; i++)
		update(&tally, &clip, i, i + 1);

	tally_record(&tally, clip.name);
	free(clip.pixels);
}

/* unchanged CLIP: present its first frame a second time. */
static void unchanged(void)
{
	struct clip clip = clip_load();
	struct tally tally;

	screen_show(clip_frame(&clip, 0), clip.name);
	tally_begin(&tally);
	update(&tally, &clip, 0, 0);

	record("unchanged", "commands", tally.traffic.commands);
	free(clip.pixels);
}

const struct verb scene_verbs[] = {
	{ "play", play },
	{ "unchanged", unchanged },
	{ }
};
