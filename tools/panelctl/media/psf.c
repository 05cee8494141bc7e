// SPDX-License-Identifier: GPL-2.0-only
/* The Linux console's fonts: PSF, versions 1 and 2. */
#include "media.h"

#define PSF1_MAGIC	"\x36\x04"
#define PSF1_HEADER	4
#define PSF1_512_GLYPHS	0x01
#define PSF1_TABLE	0x06

#define PSF2_MAGIC	"\x72\xb5\x4a\x86"
#define PSF2_HEADER	32
#define PSF2_TABLE	0x01

/* The markers of the Unicode table, as version 1 writes them. Sequences are not used here. */
#define START_SEQUENCE	0xfffe
#define END_OF_GLYPH	0xffff

#define TRUNCATED	"the file is truncated"

static bool starts_with(const uint8_t *file, size_t size, const char *magic)
{
	return size >= strlen(magic) && !memcmp(file, magic, strlen(magic));
}

bool psf_is(const uint8_t *file, size_t size)
{
	return starts_with(file, size, PSF1_MAGIC) || starts_with(file, size, PSF2_MAGIC);
}

/* This gives @font the size of a glyph, and nothing else. */
const char *psf_open(const uint8_t *file, size_t size, struct psf *psf, struct font *font)
{
	uint32_t header_bytes = PSF1_HEADER;
	const char *fault;

	psf->utf8 = starts_with(file, size, PSF2_MAGIC);
	if (size < (psf->utf8 ? PSF2_HEADER : PSF1_HEADER))
		return TRUNCATED;

	if (psf->utf8) {
		header_bytes = le32_at(file + 8);
		psf->has_table = le32_at(file + 12) & PSF2_TABLE;
		psf->count = le32_at(file + 16);
		fault = font_set_cell(font, le32_at(file + 28), le32_at(file + 24));
		if (!fault &&
		    (header_bytes < PSF2_HEADER || le32_at(file + 20) != font_glyph_bytes(font)))
			fault = "the PSF header is corrupt";
	} else {
		psf->has_table = file[2] & PSF1_TABLE;
		psf->count = file[2] & PSF1_512_GLYPHS ? 512 : 256;
		fault = font_set_cell(font, 8, file[3]);
	}
	if (fault)
		return fault;

	if (header_bytes + (uint64_t)psf->count * font_glyph_bytes(font) > size)
		return TRUNCATED;

	psf->glyphs = file + header_bytes;
	psf->table = psf->glyphs + psf->count * font_glyph_bytes(font);
	psf->end = file + size;

	return NULL;
}

/* Returns false at the end of the file. */
static bool next_in_table(struct psf *psf, uint32_t *value)
{
	int ones;

	if (psf->end - psf->table < (psf->utf8 ? 1 : 2))
		return false;

	if (!psf->utf8) {
		*value = le16_at(psf->table);
		psf->table += 2;
		return true;
	}

	*value = *psf->table++;
	if (*value >= (START_SEQUENCE & 0xff)) {
		*value |= 0xff00;
		return true;
	}

	ones = __builtin_clz(~(*value << 24));
	*value &= 0xff >> ones;
	for (; ones > 1 && psf->table < psf->end && (*psf->table & 0xc0) == 0x80; ones--)
		*value = *value << 6 | (*psf->table++ & 0x3f);

	/* Drop a malformed character, and any that could be mistaken for a marker. */
	if (ones > 1 || *value >= START_SEQUENCE)
		*value = 0;

	return true;
}

static void take_glyph(const struct psf *psf, uint32_t index, struct font *font, unsigned int code)
{
	memcpy(font->glyphs[code], psf->glyphs + index * font_glyph_bytes(font),
	       font_glyph_bytes(font));
	font->present[code] = true;
}

static void take_character(const struct psf *psf, uint32_t index, uint32_t unicode, void *context)
{
	struct font *font = context;

	for (unsigned int code = font->first; code <= font->last; code++)
		if (font_unicode_of(code) == unicode && !font->present[code])
			take_glyph(psf, index, font, code);
}

const char *psf_follow_table(struct psf *psf, psf_visitor *visit, void *context)
{
	bool in_sequences = false;
	uint32_t value;

	for (uint32_t index = 0; index < psf->count;) {
		if (!next_in_table(psf, &value))
			return TRUNCATED;

		if (value == END_OF_GLYPH) {
			in_sequences = false;
			index++;
		} else if (value == START_SEQUENCE) {
			in_sequences = true;
		} else if (!in_sequences && value) {
			visit(psf, index, value, context);
		}
	}

	return NULL;
}

/* A font without a Unicode table keeps its order. */
const char *psf_parse(const uint8_t *file, size_t size, struct font *font)
{
	struct psf psf = { };
	const char *fault = psf_open(file, size, &psf, font);

	if (fault)
		return fault;
	if (psf.has_table)
		return psf_follow_table(&psf, take_character, font);

	for (unsigned int code = font->first; code <= font->last && code < psf.count; code++)
		take_glyph(&psf, code, font, code);

	return NULL;
}
