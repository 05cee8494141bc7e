// SPDX-License-Identifier: GPL-2.0-only
/* panelctl's loaders of PNG, JPEG and BMP files. */
#include <png.h>
#include <zlib.h>

#include "media_file.h"

#include "media/media.h"

enum { RED = 0xf800, GREEN = 0x07e0, BLUE = 0x001f, WHITE = 0xffff, BEHIND = 0x1234 };

static const u16 colours[] = { RED, GREEN, BLUE, WHITE };
static const u16 greys[] = { 0x0000, 0x52aa, 0xad55, WHITE };
static const struct picture_box panel = { 128, 128, false, BEHIND };
static struct picture picture;

static const char *load(size_t size, const struct picture_box *box)
{
	FILE *file = fmemopen(content, size, "r");
	const char *fault;

	free(picture.pixels);
	fault = picture_read(file, box, &picture);
	fclose(file);

	return fault;
}

static void load_as(const struct picture_box *box, unsigned int width, unsigned int height)
{
	assert_string_equal(load(content_size, box) ?: "", "");
	assert_int_equal(picture.width, width);
	assert_int_equal(picture.height, height);
}

static void assert_exactly(const u16 *quarters)
{
	unsigned int width = picture.width, height = picture.height;

	for (unsigned int i = 0; i < width * height; i++)
		assert_int_equal(picture.pixels[i],
				 quarters[sample_quarter(i % width, i / width, width, height)]);
}

/* JPEG blurs the edges, and may miss by a step. */
static void assert_roughly(const u16 *quarters)
{
	for (int i = 0; i < 4; i++) {
		unsigned int x = picture.width * (1 + i % 2 * 2) / 4;
		unsigned int y = picture.height * (1 + i / 2 * 2) / 4;
		u8 actual[3], expected[3];

		rgb565_unpack(picture.pixels[y * picture.width + x], actual);
		rgb565_unpack(quarters[i], expected);
		for (int j = 0; j < 3; j++)
			assert_in_range(abs(actual[j] - expected[j]), 0, 9);
	}
}

static void png_of_every_type_and_depth(void **state)
{
	static const u8 kinds[][2] = {
		{ 0, 1 }, { 0, 2 }, { 0, 4 }, { 0, 8 }, { 0, 16 }, { 2, 8 }, { 2, 16 }, { 3, 2 },
		{ 3, 4 }, { 3, 8 }, { 4, 8 }, { 4, 16 }, { 6, 8 }, { 6, 16 },
	};
	static const u16 black_and_white[] = { 0, 0, WHITE, WHITE };

	for (unsigned int i = 0; i < 2 * ARRAY_SIZE(kinds); i++) {
		struct sample_png kind = { kinds[i / 2][0], kinds[i / 2][1], .interlaced = i % 2 };

		make_file(sample_png, 21, 11, kind);
		load_as(&panel, 21, 11);
		assert_exactly(kind.type & PNG_COLOR_MASK_COLOR ? colours :
			       kind.depth == 1 ? black_and_white : greys);
	}
}

static void transparent_png_shows_the_background(void **state)
{
	for (int type = PNG_COLOR_TYPE_PALETTE; type <= PNG_COLOR_TYPE_RGBA; type += 3) {
		make_file(sample_png, 20, 10, (struct sample_png){ type, 8, .transparent = true });
		load_as(&panel, 20, 10);
		assert_exactly((u16[]){ RED, BEHIND, BLUE, WHITE });
	}
}

static void bmp_of_every_depth(void **state)
{
	static const struct sample_bmp kinds[] = {
		{ 1 }, { 4 }, { 8 }, { 16 }, { 24 }, { 32 }, { 4, true }, { 8, true },
		{ 24, .top_down = true },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(kinds); i++) {
		make_file(sample_bmp, 21, 11, kinds[i]);
		load_as(&panel, 21, 11);
		assert_exactly(kinds[i].depth == 1 ? (u16[]){ RED, GREEN, RED, GREEN } : colours);
	}
}

static void jpeg_grey_colour_and_cmyk_plain_and_progressive(void **state)
{
	static const int components[] = { 1, 3, 4 };

	for (int i = 0; i < 6; i++) {
		make_file(sample_jpeg, 96, 64, (struct sample_jpeg){ components[i / 2], i % 2 });
		load_as(&panel, 96, 64);
		assert_roughly(i < 2 ? greys : colours);
	}
}

static void jpeg_in_each_exif_orientation(void **state)
{
	static const u16 upright[][4] = {
		{ RED, GREEN, BLUE, WHITE }, { GREEN, RED, WHITE, BLUE },
		{ WHITE, BLUE, GREEN, RED }, { BLUE, WHITE, RED, GREEN },
		{ RED, BLUE, GREEN, WHITE }, { BLUE, RED, WHITE, GREEN },
		{ WHITE, GREEN, BLUE, RED }, { GREEN, WHITE, RED, BLUE },
	};
	const struct picture_box tall = { 24, 32 };

	for (int i = 0; i < 16; i++) {
		make_file(sample_jpeg, 128, 64, (struct sample_jpeg){ 3, false, 1 + i / 2, i % 2 });
		load_as(&tall, i < 8 ? 24 : 16, i < 8 ? 12 : 32);
		assert_roughly(upright[i / 2]);
	}
}

/* At this size only each block's mean is kept. That is all of the brightness that shows. */
static void large_progressive_jpeg_matches_the_plain_one(void **state)
{
	static u16 plain[128 * 16];

	make_file(sample_jpeg, 2400, 300, (struct sample_jpeg){ 1, .grainy = true });
	load_as(&panel, 128, 16);
	memcpy(plain, picture.pixels, sizeof(plain));

	make_file(sample_jpeg, 2400, 300, (struct sample_jpeg){ 1, true, .grainy = true });
	load_as(&panel, 128, 16);
	assert_memory_equal(picture.pixels, plain, sizeof(plain));

	make_file(sample_jpeg, 2400, 300, (struct sample_jpeg){ 3, true });
	load_as(&panel, 128, 16);
	assert_roughly(colours);
}

static void fitting_keeps_the_shape_and_averages(void **state)
{
	make_file(sample_bmp, 600, 300, (struct sample_bmp){ 8 });
	load_as(&panel, 128, 64);
	assert_exactly(colours);
	load_as(&(struct picture_box){ 1, 1 }, 1, 1);
	assert_int_equal(picture.pixels[0], 0x8410);

	make_file(sample_bmp, 2, 4, (struct sample_bmp){ 8 });
	load_as(&(struct picture_box){ 128, 128, true }, 64, 128);
	assert_exactly(colours);
	assert_null(picture_centre(&picture, &panel));
	assert_memory_equal(picture.pixels + 31, ((u16[]){ BEHIND, RED }), 4);
	assert_memory_equal(picture.pixels + 95, ((u16[]){ GREEN, BEHIND }), 4);

	make_file(sample_bmp, 60000, 2, (struct sample_bmp){ 8 });
	load_as(&panel, 128, 1);
}

static void check_each_format(void (*check)(void))
{
	make_file(sample_png, 16, 8, (struct sample_png){ PNG_COLOR_TYPE_RGB, 8 });
	check();
	make_file(sample_bmp, 16, 8, (struct sample_bmp){ 24 });
	check();
	make_file(sample_bmp, 16, 8, (struct sample_bmp){ 4, true });
	check();
	for (int progressive = 0; progressive < 2; progressive++) {
		make_file(sample_jpeg, 16, 8, (struct sample_jpeg){ 3, progressive, 6 });
		check();
	}
}

static void cut_everywhere(void)
{
	for (size_t size = 8; size < content_size; size++)
		assert_fault(load(size, &panel), "truncated");
}

static void truncated_files_are_refused(void **state)
{
	check_each_format(cut_everywhere);
}

static void oversized_files_are_refused_by_their_headers(void **state)
{
	u8 *frame;

	make_file(sample_png, 8, 8, (struct sample_png){ PNG_COLOR_TYPE_RGB, 8 });
	put_unaligned_be32(30000, (u8 *)content + 16);
	put_unaligned_be32(20000, (u8 *)content + 20);
	put_unaligned_be32(crc32(0, (u8 *)content + 12, 17), (u8 *)content + 29);
	assert_fault(load(content_size, &panel), "30000x20000 is too large: the limits are 500 ");

	make_file(sample_jpeg, 8, 8, (struct sample_jpeg){ 3, true });
	frame = memmem(content, content_size, "\xff\xc2", 2);
	put_unaligned_be32(20000 << 16 | 30000, frame + 5);
	assert_fault(load(content_size, &panel), "30000x20000 is too large");

	make_file(sample_bmp, 65501, 1, (struct sample_bmp){ 1 });
	assert_fault(load(content_size, &panel), "65501x1 is too large");
}

static void other_and_corrupt_files_are_refused(void **state)
{
	make_file(sample_bdf);
	assert_fault(load(content_size, &panel), "not a PNG, JPEG, GIF, WebP or BMP");

	make_file(sample_png, 8, 8, (struct sample_png){ PNG_COLOR_TYPE_RGB, 8 });
	content[content_size - 20] ^= 1;
	assert_fault(load(content_size, &panel), "corrupt");
}

static void damage(void)
{
	feed_damaged_copies(content_size, 300);
}

static void damaged_files_do_no_harm(void **state)
{
	check_each_format(damage);
}

static void every_colour_survives_a_png(void **state)
{
	struct picture all;

	assert_null(picture_create(&all, 256, 256));
	for (int i = 0; i <= U16_MAX; i++)
		all.pixels[i] = i;

	make_file(picture_write_png, &all);
	load_as(&(struct picture_box){ 256, 256 }, 256, 256);
	assert_memory_equal(picture.pixels, all.pixels, 2 * 256 * 256);
	free(all.pixels);
}

static void cover_and_stretch_fill_the_box(void **state)
{
	make_file(sample_bmp, 600, 300, (struct sample_bmp){ 8 });
	load_as(&(struct picture_box){ 32, 64, true, .fit = FIT_STRETCH }, 32, 64);
	assert_exactly(colours);

	/* A stripe at the left edge is cut off. */
	make_file(sample_bmp, 6, 2, (struct sample_bmp){ 24 });
	memset(content + le32_at((u8 *)content + 10), 0, 6);
	load_as(&(struct picture_box){ 64, 64, true, .fit = FIT_COVER }, 64, 64);
	assert_exactly(colours);

	make_file(sample_bmp, 2, 60000, (struct sample_bmp){ 8 });
	load_as(&(struct picture_box){ 240, 320, true, .fit = FIT_COVER }, 240, 320);
	assert_exactly(colours);

	make_file(sample_jpeg, 1024, 64, (struct sample_jpeg){ 3, false, 6 });
	load_as(&(struct picture_box){ 48, 32, true, .fit = FIT_STRETCH }, 48, 32);
	assert_roughly((u16[]){ BLUE, RED, WHITE, GREEN });
}

static void dithering_keeps_the_mean_and_exact_colours(void **state)
{
	for (unsigned int value = 0; value < 256; value++) {
		unsigned int sums[3] = { };
		u8 rgb[3];

		for (unsigned int i = 0; i < 64; i++) {
			rgb565_unpack(dither_pixel((u8[]){ value, value, value }, DITHER_RGB565,
						   i % 8, i / 8), rgb);
			for (int j = 0; j < 3; j++)
				sums[j] += rgb[j];
		}
		for (int j = 0; j < 3; j++)
			assert_in_range(sums[j], 64 * value, 64 * value + 9);
	}

	for (unsigned int colour = 0; colour <= U16_MAX; colour++) {
		u8 rgb[3];

		rgb565_unpack(colour, rgb);
		assert_int_equal(dither_pixel(rgb, DITHER_RGB565, colour, colour / 8), colour);
	}
}

/* Put bytes into the file. */
static void insert(size_t at, const void *bytes, size_t size)
{
	content = realloc(content, content_size + size);
	memmove(content + at + size, content + at, content_size - at);
	memcpy(content + at, bytes, size);
	content_size += size;
}

static void g25_png_with_exif_before_or_after_its_pixels(void **state)
{
	u8 chunk[] = "\0\0\0\032eXIfMM\0*\0\0\0\10\0\1\1\022\0\3\0\0\0\1\0\6\0\0\0\0\0\0CRC";

	put_unaligned_be32(crc32(0, chunk + 4, 30), chunk + 34);
	for (int after = 0; after < 2; after++) {
		make_file(sample_png, 16, 8, (struct sample_png){ PNG_COLOR_TYPE_RGB, 8 });
		insert(after ? content_size - 12 : 33, chunk, sizeof(chunk));
		load_as(&panel, 8, 16);
		assert_exactly((u16[]){ BLUE, RED, WHITE, GREEN });
	}
}

static void g25_jpeg_with_spare_bytes_before_its_markers(void **state)
{
	make_file(sample_jpeg, 96, 64, (struct sample_jpeg){ 3, .restarts = true });
	for (size_t at = content_size - 2; memcmp(content + at, "\xff\xda", 2); at--)
		if (content[at] == '\xff' && content[at + 1])
			insert(at, (const char[16]) { }, 16);
	load_as(&panel, 96, 64);
	assert_roughly(colours);
	assert_fault(load(content_size - 40, &panel), "truncated");
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(png_of_every_type_and_depth),
		cmocka_unit_test(transparent_png_shows_the_background),
		cmocka_unit_test(bmp_of_every_depth),
		cmocka_unit_test(jpeg_grey_colour_and_cmyk_plain_and_progressive),
		cmocka_unit_test(jpeg_in_each_exif_orientation),
		cmocka_unit_test(large_progressive_jpeg_matches_the_plain_one),
		cmocka_unit_test(fitting_keeps_the_shape_and_averages),
		cmocka_unit_test(truncated_files_are_refused),
		cmocka_unit_test(oversized_files_are_refused_by_their_headers),
		cmocka_unit_test(other_and_corrupt_files_are_refused),
		cmocka_unit_test(damaged_files_do_no_harm),
		cmocka_unit_test(every_colour_survives_a_png),
		cmocka_unit_test(cover_and_stretch_fill_the_box),
		cmocka_unit_test(dithering_keeps_the_mean_and_exact_colours),
		cmocka_unit_test(g25_png_with_exif_before_or_after_its_pixels),
		cmocka_unit_test(g25_jpeg_with_spare_bytes_before_its_markers),
	};

	return unit_run(cases, argv);
}
