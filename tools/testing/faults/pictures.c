// SPDX-License-Identifier: GPL-2.0-only
/* Harmless and hostile bytes, and the pictures that are made of them. */
#include "faults.h"

#define BASE_COLOUR	0x1234

/* Where a picture has something to copy. */
#define PATCH		((struct smartpanel_rect){ 8, 8, 16, 8 })

/* A spell of odd length meets both halves of a pixel. Its sector or address is a low one. */
const struct data all_data[] = {
	{ "noise" },
	{ "zeros", 0, "00" },
	{ "sparse", 0, "78" },
	{ "write", BIT(ULCD), "4057 000001" },
	{ "byte", BIT(ULCD), "4077" },
	{ "address", BIT(ULCD), "4041 00000007 4077 99" },
	{ "copy", BIT(ULCD), "4043 00 0000 08 0008 000002" },
	{ "gap", BIT(ULCD), "40 00 57 000001 40 1122 43 00 0000 08 0008 000002 40 00 77 99 00" },
	{ "mix2", BIT(ULCD), "4057 0000", true },
	{ "mix4", BIT(ULCD), "4057 4043 0140 5700", true },
	{ "mix8", BIT(ULCD), "4057 4043 4041 0140 0240 0340 5700 4101", true },
	{ "mix16", BIT(ULCD),
	  "4057 4043 4041 0140 0240 0340 0440 0540 0640 0740 0840 0940 5700 5701 4100 4101", true },
	{ "varied", BIT(ULCD), "0040 5700", .varied = true },
	{ "erase", BIT(TFT), "01fe 0002 0000 55aa00 00" },
	{ "font", BIT(TFT), "30cf 0008 01 20 00 00 01 01 08 ff 55aa00" },
	{ "palette", BIT(TFT), "31ce 0200 07" },
	{ "image", BIT(TFT), "32cd 0006 01 01 05 01 1234 55aa00" },
	{ }
};

/* Take bytes from @text up to its first character that is no digit or space. */
unsigned int parse_hex(const char **text, u8 *bytes)
{
	unsigned int count = 0;

	for (;; *text += 2) {
		*text += strspn(*text, " ");
		if (!isxdigit(**text))
			return count;
		bytes[count++] = hex_to_bin((*text)[0]) << 4 | hex_to_bin((*text)[1]);
	}
}

/* Repeat a spell. For @many colours, a few bytes of noise follow it each time. */
void data_fill(const struct data *data, bool many, u8 *bytes, unsigned int length)
{
	const char *hex = data->hex ?: "";
	u64 state = random_for(data->name);
	unsigned int size, at = 0;
	u8 spell[64];

	size = parse_hex(&hex, spell);
	if (!strcmp(data->name, "sparse")) {
		memset(bytes, 0, length);
		*bytes = *spell;
		return;
	}

	for (; data->shuffled && at + 1 < length; at += 2)
		memcpy(bytes + at, spell + 2 * random_below(&state, size / 2), 2);

	while (at < length) {
		unsigned int noise = many || !size ? 1 + random_below(&state, 4) : 0;

		for (unsigned int i = 0; i < size + noise && at < length; i++)
			bytes[at++] = i >= size ? random_below(&state, 256) :
				      spell[i] ?: data->varied * random_below(&state, 64);
	}
}

static u16 *pixel_at(unsigned int x, unsigned int y)
{
	return host.link->scene->wanted + y * host.link->scene->width + x;
}

void paint_solid(struct smartpanel_rect rect, u16 colour)
{
	for (unsigned int y = 0; y < rect.height; y++)
		memset16(pixel_at(rect.x, rect.y + y), colour, rect.width);
}

void paint_data(struct smartpanel_rect rect, const struct data *data, bool many)
{
	unsigned int count = smartpanel_rect_area(&rect);
	u8 *bytes = must_alloc(2 * count);

	data_fill(data, many, bytes, 2 * count);
	for (unsigned int i = 0; i < count; i++)
		*pixel_at(rect.x + i % rect.width, rect.y + i / rect.width) =
			get_unaligned_be16(bytes + 2 * i);
	free(bytes);
}

/* It is simple, as most trials draw it again. No pixel is black, as a restart leaves them. */
void paint_base(void)
{
	const struct smartpanel_scene *scene = host.link->scene;

	paint_solid((struct smartpanel_rect){ 0, 0, scene->width, scene->height }, BASE_COLOUR);
	for (unsigned int i = 0; i < smartpanel_rect_area(&PATCH); i++)
		*pixel_at(PATCH.x + i % PATCH.width, PATCH.y + i / PATCH.width) =
			0x8080 | __hash_32(i * i) >> 16;
}

/* Noise in @colours of the palette, or else of any, in runs of @run pixels. */
static void paint_runs(struct smartpanel_rect rect, unsigned int colours, bool indexed,
		       unsigned int run)
{
	const struct smartpanel_palette *palette = indexed ? host.link->costs.palette : NULL;
	u64 state = random_for("runs");
	u16 colour = 0;

	for (unsigned int i = 0; i < smartpanel_rect_area(&rect); i++) {
		if (i % run == 0) {
			colour = random_below(&state, colours);
			colour = palette ? palette->colours[colour] : 0x2345 + 0x0d01 * colour;
		}
		*pixel_at(rect.x + i % rect.width, rect.y + i / rect.width) = colour;
	}
}

/* The same dots a few times over, which pays for storing them. */
static void paint_glyphs(unsigned int side)
{
	u64 state = random_for("glyphs");

	for (unsigned int i = 0; i < side * side; i++)
		if (i % (side + 1) == 0 || !random_below(&state, 3))
			for (unsigned int copy = 0; copy < 3; copy++)
				*pixel_at(32 * copy + i % side, 64 + i / side) = 0xfedc;
}

/* Make a change for which the planner chooses @kind. */
void paint_kind(enum smartpanel_kind kind)
{
	switch (kind) {
	case SMARTPANEL_IMAGE:
		return paint_runs((struct smartpanel_rect){ 30, 40, 24, 8 }, 60000, false, 1);
	case SMARTPANEL_SHORT_IMAGE:
		return paint_runs((struct smartpanel_rect){ 30, 40, 2, 1 }, 60000, false, 1);
	case SMARTPANEL_PIXEL:
		return paint_solid((struct smartpanel_rect){ 70, 2, 1, 1 }, 0xf81f);
	case SMARTPANEL_FILL:
		return paint_solid((struct smartpanel_rect){ 30, 40, 40, 30 }, 0xf81f);
	case SMARTPANEL_INDEXED:
		return paint_runs((struct smartpanel_rect){ 30, 40, 16, 8 }, 256, true, 1);
	case SMARTPANEL_RUNS:
		return paint_runs((struct smartpanel_rect){ 30, 40, 64, 8 }, 256, true, 16);
	case SMARTPANEL_NIBBLES:
		return paint_runs((struct smartpanel_rect){ 30, 40, 16, 8 }, 3, false, 1);
	case SMARTPANEL_COPY:
		for (unsigned int y = PATCH.y + PATCH.height; y >= PATCH.y; y--)
			memcpy(pixel_at(PATCH.x, y), pixel_at(PATCH.x, y - 1), 2 * PATCH.width);
		return;
	default:
		return paint_glyphs(smartpanel_bitmap_side(kind - SMARTPANEL_BITMAP_8));
	}
}

/* As a client does. */
void commit(void)
{
	struct smartpanel_scene *scene = host.link->scene;

	guard(mutex)(&scene->lock);

	scene->drawn = scene->committed + 1;
	smartpanel_scene_commit(scene);
	trial.drawn_at = clock_state.now;
}

/* Returns how long it took until the driver believed the picture to be on the glass. */
u64 await_frame(void)
{
	const struct smartpanel_scene *scene = host.link->scene;
	u64 began = clock_state.now;

	/* After a fault, it is for the trial to say how long this may take. */
	while (scene->completed != scene->committed && !cable_fired())
		worker_step(clock_state.now + SECONDS(1));

	return clock_state.now - began;
}
