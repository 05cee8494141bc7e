// SPDX-License-Identifier: GPL-2.0-only
/*
 * A colour panel's test card. It goes through /dev/fbN, as a program's picture would,
 * unless that is hidden by a DRM master or would wipe out what native commands drew.
 */
#include "selftest.h"

/* A panel that takes a command for each pixel is read only at the points of a grid. */
#define GRID		20

/* What native commands drew must be saved first. A square of this side takes about a second. */
#define PATCH_SIDE	24

/* A card on the glass, and what it covers. */
struct test_card {
	struct selftest *test;
	int fb;			/* /dev/fbN */
	struct area area;	/* where the card is */
	/* @held: native commands had drawn, so @former is of the glass and not of @fb */
	bool held;
	bool in_fb;		/* @fb has been given @frame */
	long long committed;	/* link/committed before the card */
	uint16_t *former;	/* what to put back */
	uint16_t *frame;	/* the card, turned as @fb is */
	uint16_t *wanted;	/* the card as it should lie on the glass */
	uint16_t *scratch;	/* room for one more picture */
};

static size_t pixels_of(const struct test_card *card)
{
	return card->area.width * card->area.height;
}

/* Colour bars, a grey ramp and a strip of noise, in a white frame. */
static void paint_card(uint16_t *pixels, unsigned int width, unsigned int height)
{
	static const uint16_t bars[] = {
		0xffff, 0xffe0, 0x07ff, 0x07e0, 0xf81f, 0xf800, 0x001f, 0x0000,
	};

	for (unsigned int at = 0; at < width * height; at++) {
		unsigned int x = at % width, y = at / width, grey = 32 * x / width;

		if (!x || !y || x == width - 1 || y == height - 1)
			pixels[at] = 0xffff;
		else if (y < height * 3 / 4)
			pixels[at] = bars[ARRAY_SIZE(bars) * x / width];
		else if (y < height * 7 / 8)
			pixels[at] = grey << 11 | grey << 6 | grey;
		else
			pixels[at] = at * at * 2654435761U >> 16;
	}
}

/* A sum can compare two pictures, even if one of them is rotated. */
static uint64_t sum_of(const uint16_t *pixels, size_t count)
{
	uint64_t sum = 0;

	while (count--)
		sum += *pixels++;

	return sum;
}

static int transfer(struct test_card *card, uint16_t *pixels, bool write)
{
	struct area whole = frame_area(card->test->target);

	return write ? frame_write(card->fb, &whole, pixels) : frame_read(card->fb, &whole, pixels);
}

static int draw_through_fb(struct test_card *card)
{
	const struct selftest *test = card->test;
	int status = transfer(card, card->former, false);

	if (status)
		return status;

	paint_card(card->frame, test_number(test, "panel/width"),
		   test_number(test, "panel/height"));
	card->in_fb = true;
	status = transfer(card, card->frame, true);
	if (status)
		return status;

	return channel_get_picture(test->target, card->wanted);
}

static int draw_card(struct test_card *card, const char **way)
{
	struct selftest *test = card->test;
	size_t count = pixels_of(card);
	int status = 0;

	*way = "as a frame";
	if (!card->held && test_number(test, "panel/colours") != 256) {
		status = draw_through_fb(card);
		if (status || sum_of(card->wanted, count) == sum_of(card->frame, count))
			return status;
	}

	*way = "by native commands";
	paint_card(card->wanted, card->area.width, card->area.height);

	return target_write_pixels(test->target, &card->area, card->wanted);
}

/* Returns the number of wrong pixels among the *@read. */
static unsigned int count_wrong(struct test_card *card, unsigned int *read)
{
	bool all = panel_has(card->test->target->panel, FEATURE_READ_AREAS);
	const struct area *area = &card->area;
	unsigned int wrong = 0;

	if (all)
		trial_read(card->test, area, card->scratch);

	*read = all ? pixels_of(card) : GRID * GRID;
	for (unsigned int i = 0; i < *read; i++) {
		unsigned int x = i % GRID * (area->width - 1) / (GRID - 1);
		unsigned int y = i / GRID * (area->height - 1) / (GRID - 1);

		if (all)
			wrong += card->scratch[i] != card->wanted[i];
		else
			wrong += trial_read_pixel(card->test, x, y) !=
				 card->wanted[y * area->width + x];
	}

	return wrong;
}

static void verify_card(struct test_card *card)
{
	struct selftest *test = card->test;
	unsigned int read, wrong;
	const char *way;
	int status = draw_card(card, &way);

	if (status) {
		finding(VERDICT_BROKEN, "cannot draw it: %s", status_message());
		return;
	}

	trial_begin(test);
	display_sync(&test->target->display);
	sleep(CARD_SECONDS);

	if (test_has_property(test, "write-only") || test_found(test, "stuck") == 1) {
		finding(VERDICT_UNKNOWN,
			"drawn %s, but it cannot be read; did you see colour bars?",
			way);
		return;
	}

	/* The driver's own repaint counts as a frame too, so excuse only a card that is wrong. */
	wrong = count_wrong(card, &read);
	if ((wrong || test->status) && trial_is_void(test))
		return;

	test->card_is_right = !wrong;
	finding(wrong ? VERDICT_BROKEN : VERDICT_OK,
		"%ux%u drawn %s; of %u pixels read back, %u are wrong", card->area.width,
		card->area.height, way, read, wrong);
	if (wrong)
		finding_cure("if you saw clean colour bars,\n"
			     "check the wire from the panel's output; if not, shorten the wires,\n"
			     "or set a lower speed or plain");
}

/* Writing also makes the driver repaint. Pixels that a program has changed meanwhile are kept. */
static int restore_fb(struct test_card *card)
{
	int status = transfer(card, card->scratch, false);

	if (status)
		return status;

	for (size_t i = 0; card->in_fb && i < pixels_of(card); i++)
		if (card->scratch[i] == card->frame[i])
			card->scratch[i] = card->former[i];

	return transfer(card, card->scratch, true);
}

static int restore(struct test_card *card)
{
	struct selftest *test = card->test;
	struct area whole = area_of_glass(test->target->panel);
	int status;

	if (card->held && test_number(test, "link/committed") == card->committed)
		return target_write_pixels(test->target, &card->area, card->former);

	status = restore_fb(card);
	if (status)
		return status;

	display_sync(&test->target->display);
	status = channel_get_picture(test->target, card->scratch);

	/* A DRM master hides /dev/fbN, and its next frame may be far off, so draw its last one. */
	if (!status && test->target->info.flags & SMARTPANEL_INFO_HELD)
		status = target_write_pixels(test->target, &whole, card->scratch);

	return status;
}

static int begin_card(struct test_card *card)
{
	struct selftest *test = card->test;
	int status = channel_open(test->target);

	if (!status)
		status = target_open_node(test->target, &card->fb);
	if (status)
		return status;

	card->former = calloc(4 * pixels_of(card), sizeof(*card->former));
	if (!card->former)
		return out_of_memory();

	card->frame = card->former + pixels_of(card);
	card->wanted = card->frame + pixels_of(card);
	card->scratch = card->wanted + pixels_of(card);
	card->held = test->target->info.flags & SMARTPANEL_INFO_HELD;
	card->committed = test_number(test, "link/committed");
	if (!card->held)
		return 0;

	if (!test->verified)
		return failure("what native commands drew cannot be saved; draw a frame first");

	test->no_trials = "it would spoil what native commands drew; draw a frame first";
	card->area = (struct area){ 0, 0, PATCH_SIDE, PATCH_SIDE };

	return target_read_pixels(test->target, &card->area, card->former, false);
}

void colour_card_show(struct selftest *test, void (*trials)(struct selftest *test))
{
	struct test_card card = { test, -1, area_of_glass(test->target->panel) };

	if (begin_card(&card)) {
		finding(VERDICT_UNKNOWN, "not drawn: %s", status_message());
		test->no_trials = "the test card could not be drawn";
		trials(test);
	} else {
		verify_card(&card);
		trials(test);
		finding_step("card");
		if (restore(&card))
			finding(VERDICT_BROKEN, "cannot put the former picture back: %s",
				status_message());
	}

	if (card.fb >= 0)
		close(card.fb);
	channel_close(test->target);
	free(card.former);
}
