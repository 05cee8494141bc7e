// SPDX-License-Identifier: GPL-2.0-only
/* panelctl's loaders of PSF and BDF fonts. */
#include <sys/mman.h>
#include <unistd.h>
#include <zlib.h>

#include "media_file.h"

#include "media/media.h"

#define EURO	0xa4

static struct font font;

static const char *parse(size_t size, unsigned int first, unsigned int last)
{
	return font_parse((u8 *)content, size, first, last, &font);
}

static void parse_as(unsigned int width, unsigned int height, unsigned int first, unsigned int last)
{
	assert_string_equal(parse(content_size, 0, 255) ?: "", "");
	assert_memory_equal(((unsigned int[]){ font.width, font.height, font.first, font.last }),
			    ((unsigned int[]){ width, height, first, last }), 4 * sizeof(int));
}

static void assert_psf_glyph(unsigned int code, unsigned int index)
{
	for (unsigned int i = 0; i < font_glyph_bytes(&font); i++)
		assert_int_equal(font.glyphs[code][i], (u8)(index + i));
}

static void psf_without_a_table_keeps_its_order(void **state)
{
	make_file(sample_psf1, false);
	parse_as(8, 8, 0, 255);
	assert_psf_glyph('A', 'A');
	assert_psf_glyph(EURO, EURO);
}

static void psf_tables_put_glyphs_in_the_order_of_latin_9(void **state)
{
	for (int version = 1; version <= 2; version++) {
		if (version == 1)
			make_file(sample_psf1, true);
		else
			make_file(sample_psf2, 12, 8);

		parse_as(4 + 4 * version, 8, ' ', 255);
		assert_psf_glyph('A', 'A' - ' ');
		assert_psf_glyph(0xe9, 0xe9 - ' ');
		assert_psf_glyph(EURO, 0);
		assert_false(font.present[0x80]);
	}
}

static void bdf_glyphs_sit_on_the_baseline(void **state)
{
	make_file(sample_bdf);
	parse_as(6, 8, 'A', EURO);
	assert_memory_equal(font.glyphs['A'], "\x00\x20\x50\x88\xf8\x88\x00\x00", 8);
	assert_memory_equal(font.glyphs['g'], "\x00\x00\x00\x70\x50\x70\x10\x60", 8);
	assert_memory_equal(font.glyphs[EURO], "\x1c\x30\x1c\x00\x00\x00\x00\x00", 8);
	assert_false(font.present['B']);

	assert_null(parse(content_size, 'a', 'z'));
	assert_int_equal(font_bytes(&font), 8);
	assert_fault(parse(content_size, '0', '9'), "none of the characters");
}

static const char *read_compressed(off_t cut)
{
	int fd = memfd_create("font", 0);
	struct gzFile_s *stream = gzdopen(dup(fd), "w");

	gzwrite(stream, content, content_size);
	gzclose(stream);
	assert_int_equal(ftruncate(fd, lseek(fd, 0, SEEK_END) - cut), 0);
	lseek(fd, 0, SEEK_SET);

	return font_read(fd, 0, 255, &font);
}

static void compressed_fonts_are_read_if_whole(void **state)
{
	make_file(sample_psf2, 8, 16);
	assert_null(read_compressed(0));
	assert_psf_glyph('z', 'z' - ' ');
	assert_fault(read_compressed(1), "truncated");
	assert_fault(read_compressed(300), "truncated");
}

static void truncated_fonts_are_refused(void **state)
{
	make_file(sample_psf1, true);
	for (size_t size = 2; size < content_size; size += 13)
		assert_fault(parse(size, 0, 255), "truncated");

	make_file(sample_psf2, 4, 2);
	for (size_t size = 4; size < content_size; size += 3)
		assert_fault(parse(size, 0, 255), "truncated");

	make_file(sample_bdf);
	for (size_t size = strlen("STARTFONT"); size < content_size - strlen("\n"); size++)
		assert_fault(parse(size, 0, 255), "truncated");
}

static void other_files_and_huge_glyphs_are_refused(void **state)
{
	make_file(sample_bmp, 8, 8, (struct sample_bmp){ 8 });
	assert_fault(parse(content_size, 0, 255), "not a PSF, BDF");
	make_file(sample_psf2, 32, 64);
	assert_fault(parse(content_size, 0, 255), "too large");
}

static void damaged_fonts_do_no_harm(void **state)
{
	make_file(sample_psf1, true);
	feed_damaged_copies(1, 200);
	make_file(sample_psf2, 4, 2);
	feed_damaged_copies(2, 200);
	make_file(sample_bdf);
	feed_damaged_copies(3, 500);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(psf_without_a_table_keeps_its_order),
		cmocka_unit_test(psf_tables_put_glyphs_in_the_order_of_latin_9),
		cmocka_unit_test(bdf_glyphs_sit_on_the_baseline),
		cmocka_unit_test(compressed_fonts_are_read_if_whole),
		cmocka_unit_test(truncated_fonts_are_refused),
		cmocka_unit_test(other_files_and_huge_glyphs_are_refused),
		cmocka_unit_test(damaged_fonts_do_no_harm),
	};

	return unit_run(cases, argv);
}
