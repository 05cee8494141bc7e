/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * About how many instructions each piece of planning takes. The planner takes these
 * off its budget as it goes, which bounds its time without the use of a clock.
 */
#ifndef SMARTPANEL_EFFORT_H
#define SMARTPANEL_EFFORT_H

/* A plain name is for one call. An ending says what else it is counted for. */
enum {
	/* mask.c: a call walks columns of 64-bit words, and each function has its price a word. */
	EFFORT_MASK		= 50,
	EFFORT_MASK_COLUMN	= 25,
	EFFORT_DIFFER_WORD	= 50,
	EFFORT_DIFFER_PIXEL	= 4,
	EFFORT_FILL_WORD	= 9,
	EFFORT_COMBINE_WORD	= 16,
	EFFORT_MOVE_WORD	= 22,
	EFFORT_BOUNDS_WORD	= 10,
	EFFORT_COUNT_WORD	= 28,
	EFFORT_SAMPLE_WORD	= 35,
	EFFORT_SAMPLE_POINT	= 30,
	EFFORT_SAMPLE_SKIP	= 4,

	/* bitmaps.c */
	EFFORT_BITMAP		= 150,
	EFFORT_BITMAP_ROW	= 60,
	EFFORT_BITMAP_PIXEL	= 6,
	EFFORT_SLOT_LOOKUP	= 10,

	/* choice.c */
	EFFORT_ADD_OP		= 100,
	EFFORT_PRICE_OP		= 25,

	/* colours.c */
	EFFORT_SOLID_PIXEL	= 4,
	EFFORT_TALLY		= 200,
	EFFORT_TALLY_POINT	= 25,
	EFFORT_TALLY_ENTRY	= 8,

	/* copies.c */
	EFFORT_OVERLAP_TEST	= 20,

	/* cover.c */
	EFFORT_COVER		= 200,
	EFFORT_COVER_ROW	= 25,
	EFFORT_COVER_PAIR	= 80,
	EFFORT_SPAN		= 90,
	EFFORT_SPAN_HOST	= 35,
	EFFORT_SPAN_GAP		= 28,

	/* images.c */
	EFFORT_IMAGE		= 400,
	EFFORT_FLAT		= 50,
	EFFORT_FLAT_ROW		= 40,
	EFFORT_FLAT_PIXEL	= 2,
	EFFORT_ENCODE_ROW	= 20,
	EFFORT_ENCODE_PIXEL	= 9,
	EFFORT_ENCODE_RUN	= 20,
	EFFORT_NIBBLE_LOOKUP	= 15,
	EFFORT_NIBBLE_COLOUR	= 7,

	/* index.c */
	EFFORT_INDEX_PIXEL	= 8,
	EFFORT_INDEX_SEED	= 45,

	/* motion.c */
	EFFORT_SEARCH_PIXEL	= 8,
	EFFORT_SEARCH_KEY	= 22,
	EFFORT_SEARCH_ANCHOR	= 12,
	EFFORT_SEARCH_MATCH	= 170,
	EFFORT_MOTION_ANCHOR	= 15,
	EFFORT_MOTION_ENTRY	= 8,

	/* repeats.c */
	EFFORT_REPEAT_SEED	= 22,
	EFFORT_REPEAT_COLUMN	= 80,
	EFFORT_REPEAT_ROW	= 70,
	EFFORT_REPEAT_PIXEL	= 7,
	EFFORT_REPEAT_CHOICE	= 70,

	/* split.c */
	EFFORT_SPLIT		= 300,
	EFFORT_SPLIT_ROW	= 85,
	EFFORT_SPLIT_COLUMN	= 55,
};

/* These loops get through several pixels in the time of one instruction. */
#define COVER_PIXELS_PER_EFFORT		6
#define SPLIT_PIXELS_PER_EFFORT		4

/* A budget above this lets a plan take so long that it must share the CPU. */
#define LONG_EFFORT			3000000

/* The rest are for each pixel. Finding spans may overdraw the budget by this much. */
#define OVERDRAFT_EFFORT		10

/* The search for motions gives a row up beyond this, as a regular pattern matches everywhere. */
#define MAX_ROW_EFFORT			60

#endif
