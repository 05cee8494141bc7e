// SPDX-License-Identifier: GPL-2.0-only
/* panelctl's loaders of GIF and WebP files. */
#include <gif_lib.h>

#include "media_file.h"

#include "media/media.h"

enum { RED, GREEN, BLUE, WHITE, QUARTERS };

static const struct picture_box box = { 128, 128, false, 0x1234 };
static struct animation animation;
static struct picture picture;

static const char *load(size_t size)
{
	FILE *file = fmemopen(content, size, "r");
	const char *fault;

	animation_close(&animation);
	free(animation.bytes);
	free(picture.pixels);
	fault = picture_read_frames(file, &box, &picture, &animation);
	fclose(file);

	return fault;
}

/* @expected has a letter for each pixel, and a dot for the background. */
static void assert_frame(const char *expected, unsigned int delay_ms)
{
	static const u16 colours[] = { 0xf800, 0x07e0, 0x001f, 0xffff, 0x1234 };
	char actual[256] = "";

	free(picture.pixels);
	assert_null(animation_picture(&animation, &box, &picture));
	for (unsigned int i = 0; i < picture.width * picture.height; i++)
		for (unsigned int j = 0; j < ARRAY_SIZE(colours); j++)
			if (picture.pixels[i] == colours[j])
				actual[i] = "RGBW."[j];
	assert_string_equal(actual, expected);
	assert_int_equal(animation.delay_ms, delay_ms);
}

static void assert_next(const char *expected, unsigned int delay_ms)
{
	assert_null(animation_next(&animation));
	assert_frame(expected, delay_ms);
}

static void gif_frames_are_put_together(void **state)
{
	make_file(sample_gif, 4, 1,
		  SAMPLE_FRAMES({ 0, 0, 3, 1, RED, 50, DISPOSE_DO_NOT },
				{ 1, 0, 1, 1, BLUE, 0, DISPOSE_PREVIOUS },
				{ 2, 0, 1, 1, WHITE, 10, DISPOSE_BACKGROUND },
				{ 0, 0, 4, 1, GREEN, 20, .transparent = true },
				{ 3, 0, 9, 9, GREEN, 3000 }));
	assert_null(load(content_size));
	assert_int_equal(animation.frames, 5);

	for (int round = 0; round < 2; round++) {
		assert_frame("RRR.", 50);
		assert_next("RBR.", 100);
		assert_next("RRW.", 100);
		assert_next("RR..", 20);
		assert_next("RR.G", 3000);
		assert_int_equal(animation.next, 0);
		assert_null(animation_next(&animation));
	}
}

static void gif_interlaced_larger_than_its_screen_and_without_its_end(void **state)
{
	make_file(sample_gif, 1, 1, SAMPLE_FRAMES({ 0, 0, 2, 10, QUARTERS, .interlaced = true }));
	assert_null(load(content_size - 1));
	assert_frame("RGRGRGRGRGBWBWBWBWBW", 100);

	/* A stray byte takes the place of the end's marker. */
	content[content_size - 1] = '\n';
	assert_null(load(content_size));
	assert_int_equal(animation.frames, 1);
}

static void webp_still_and_animated(void **state)
{
	make_file(sample_webp, 2, 2, SAMPLE_FRAMES({ .colour = QUARTERS, .transparent = true }));
	assert_null(load(content_size));
	assert_int_equal(animation.frames, 1);
	assert_frame("R.BW", 100);

	make_file(sample_webp, 2, 1, SAMPLE_FRAMES({ .colour = RED, .delay_ms = 40 },
						   { .colour = BLUE, .delay_ms = 700 }));
	assert_null(load(content_size));
	assert_frame("RR", 40);
	assert_next("BB", 700);
	assert_next("RR", 40);
}

static void a_large_still_webp_is_shrunk_as_it_is_decoded(void **state)
{
	make_file(sample_webp, 2048, 1024, SAMPLE_FRAMES({ .colour = QUARTERS }));
	assert_null(load(content_size));
	assert_int_equal(animation.width, 1024);
	assert_int_equal(picture.height, 64);
	assert_int_equal(picture.pixels[127], 0x07e0);
	assert_int_equal(picture.pixels[63 * 128], 0x001f);
}

static void limits_are_checked_before_decoding(void **state)
{
	struct sample_animation many = SAMPLE_FRAMES({ 0, 0, 1, 1 });

	make_file(sample_gif, 8000, 8000, many);
	assert_fault(load(content_size), "8000x8000 is too large: the limit is 40 ");

	many.count = ANIMATION_MAX_FRAMES + 1;
	make_file(sample_gif, 1, 1, many);
	assert_fault(load(content_size), "limits are 100000 frames");
}

static void truncated_and_damaged_files(void **state)
{
	make_file(sample_gif, 16, 8, SAMPLE_FRAMES({ 0, 0, 16, 8, QUARTERS }));
	for (size_t size = 4; size < content_size - 1; size++)
		assert_fault(load(size), "truncated");
	feed_damaged_copies(1, 300);

	make_file(sample_webp, 16, 8, SAMPLE_FRAMES({ .colour = QUARTERS }, { .colour = RED }));
	for (size_t size = 12; size < content_size; size++)
		assert_fault(load(size), "truncated");
	feed_damaged_copies(2, 300);
}

#define assert_foreign(bytes, message) do {				\
	make_file(fwrite_to, bytes, sizeof(bytes) - 1);			\
	assert_fault(load(content_size), message);			\
} while (0)

static void fwrite_to(FILE *file, const char *bytes, size_t size)
{
	fwrite(bytes, 1, size, file);
}

static void g24_other_formats_are_named(void **state)
{
	assert_foreign("<?xml version='1.0'?>\n<svg/>",
		       "an SVG picture, which panelctl cannot read; ");
	assert_foreign("\0\0\0\030ftypheic", "HEIC picture");
	assert_foreign("\0\0\0\030ftypavif", "heif-convert FILE picture.png");
	assert_foreign("\xff\x0a\xfa\x7f", "JPEG XL");
	assert_foreign("II*\0", "TIFF");
	assert_foreign("P6\n1 1\n255\nabc", "PPM");
	assert_foreign("RIFF1234AVI LIST", "AVI video");
	assert_foreign("<!DOCTYPE html><svg>", "a web page");
	assert_foreign("Good morning", "not a PNG, JPEG, GIF, WebP or BMP");
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(gif_frames_are_put_together),
		cmocka_unit_test(gif_interlaced_larger_than_its_screen_and_without_its_end),
		cmocka_unit_test(webp_still_and_animated),
		cmocka_unit_test(a_large_still_webp_is_shrunk_as_it_is_decoded),
		cmocka_unit_test(limits_are_checked_before_decoding),
		cmocka_unit_test(truncated_and_damaged_files),
		cmocka_unit_test(g24_other_formats_are_named),
	};

	return unit_run(cases, argv);
}
