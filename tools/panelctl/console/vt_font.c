// SPDX-License-Identifier: GPL-2.0-only
/* Make, get and set the font of a virtual terminal. */
#include "console.h"

#define ASCII_CODES	128
#define STAND_INS_A_ROW	32

/* The upper half of code page 437, in which the kernel's fonts are. */
static const uint16_t cp437[FONT_CODES - ASCII_CODES] = {
	0x00c7, 0x00fc, 0x00e9, 0x00e2, 0x00e4, 0x00e0, 0x00e5, 0x00e7,
	0x00ea, 0x00eb, 0x00e8, 0x00ef, 0x00ee, 0x00ec, 0x00c4, 0x00c5,
	0x00c9, 0x00e6, 0x00c6, 0x00f4, 0x00f6, 0x00f2, 0x00fb, 0x00f9,
	0x00ff, 0x00d6, 0x00dc, 0x00a2, 0x00a3, 0x00a5, 0x20a7, 0x0192,
	0x00e1, 0x00ed, 0x00f3, 0x00fa, 0x00f1, 0x00d1, 0x00aa, 0x00ba,
	0x00bf, 0x2310, 0x00ac, 0x00bd, 0x00bc, 0x00a1, 0x00ab, 0x00bb,
	0x2591, 0x2592, 0x2593, 0x2502, 0x2524, 0x2561, 0x2562, 0x2556,
	0x2555, 0x2563, 0x2551, 0x2557, 0x255d, 0x255c, 0x255b, 0x2510,
	0x2514, 0x2534, 0x252c, 0x251c, 0x2500, 0x253c, 0x255e, 0x255f,
	0x255a, 0x2554, 0x2569, 0x2566, 0x2560, 0x2550, 0x256c, 0x2567,
	0x2568, 0x2564, 0x2565, 0x2559, 0x2558, 0x2552, 0x2553, 0x256b,
	0x256a, 0x2518, 0x250c, 0x2588, 0x2584, 0x258c, 0x2590, 0x2580,
	0x03b1, 0x00df, 0x0393, 0x03c0, 0x03a3, 0x03c3, 0x00b5, 0x03c4,
	0x03a6, 0x0398, 0x03a9, 0x03b4, 0x221e, 0x03c6, 0x03b5, 0x2229,
	0x2261, 0x00b1, 0x2265, 0x2264, 0x2320, 0x2321, 0x00f7, 0x2248,
	0x00b0, 0x2219, 0x00b7, 0x221a, 0x207f, 0x00b2, 0x25a0, 0x00a0,
};

/* The ASCII that stands in for each of those in the small font. */
static const char stand_ins[][STAND_INS_A_ROW + 1] = {
	"CueaaaaceeeiiiAAEaAooouuyOUcLYPf",
	"aiounNao?--%%!<>###|++++++|+++++",
	"++++-++++++++-+++++++++++++#####",
	"aBGpSsutFOOd8fen=+><||/~\177..vn2# ",
};

static void add_pair(struct vt_font *vt_font, uint32_t character, unsigned int glyph)
{
	vt_font->pairs[vt_font->pair_count++] = (struct unipair){ character, glyph };
}

static void map_cp437(struct vt_font *vt_font)
{
	for (unsigned int code = ' '; code < FONT_CODES; code++)
		add_pair(vt_font, code < ASCII_CODES ? code : cp437[code - ASCII_CODES], code);
}

static char ascii_for(unsigned int code)
{
	if (code < ASCII_CODES)
		return code;

	return stand_ins[(code - ASCII_CODES) / STAND_INS_A_ROW][code % STAND_INS_A_ROW];
}

/* The ASCII that the small font shows for a character, or 0 if it has none. */
char vt_font_stand_in(uint32_t character)
{
	for (unsigned int code = ASCII_CODES; code < FONT_CODES; code++)
		if (cp437[code - ASCII_CODES] == character)
			return ascii_for(code);

	return character < ASCII_CODES ? character : 0;
}

static void draw_small_font(struct vt_font *vt_font)
{
	vt_font->width = SMALL_FONT_WIDTH;
	vt_font->height = SMALL_FONT_HEIGHT;
	vt_font->count = FONT_CODES;

	for (unsigned int code = 0; code < FONT_CODES; code++) {
		uint8_t *rows = vt_font->dots + code * VT_FONT_MAX_SIDE;

		for (unsigned int row = 0; row < SMALL_FONT_HEIGHT; row++)
			rows[row] = small_font_row(ascii_for(code), row);
	}
}

static void put_glyph(struct vt_font *vt_font, unsigned int index, const uint8_t *rows)
{
	unsigned int row_bytes = howmany(vt_font->width, 8);

	memcpy(vt_font->dots + index * VT_FONT_MAX_SIDE * row_bytes, rows,
	       vt_font->height * row_bytes);
}

static const char *take_cell(struct vt_font *vt_font, const struct font *font, unsigned int glyphs)
{
	vt_font->width = font->width;
	vt_font->height = font->height;
	vt_font->count = glyphs > FONT_CODES ? VT_FONT_MAX_GLYPHS : FONT_CODES;

	return MAX(font->width, font->height) > VT_FONT_MAX_SIDE ?
	       "the console takes glyphs of up to 32x32" : NULL;
}

static void map_character(const struct psf *psf, uint32_t glyph, uint32_t character, void *context)
{
	struct vt_font *vt_font = context;

	if (vt_font->pair_count < VT_FONT_MAX_PAIRS)
		add_pair(vt_font, character, glyph);
}

/* The console erases with glyph 20h, so that one changes places with the font's space. */
static void place_space(struct vt_font *vt_font, const struct psf *psf, size_t glyph_bytes)
{
	static const uint8_t blank[FONT_MAX_GLYPH_BYTES];
	struct unipair *pair, *end = vt_font->pairs + vt_font->pair_count;
	unsigned int space = ' ';

	for (pair = vt_font->pairs; pair < end; pair++)
		if (pair->unicode == ' ')
			space = pair->fontpos;
	if (space == ' ')
		return;

	put_glyph(vt_font, ' ', psf->glyphs + space * glyph_bytes);
	put_glyph(vt_font, space, psf->count > ' ' ? psf->glyphs + ' ' * glyph_bytes : blank);
	for (pair = vt_font->pairs; pair < end; pair++)
		if (pair->fontpos == ' ' || pair->fontpos == space)
			pair->fontpos ^= ' ' ^ space;
}

/* Take all glyphs and the whole table, as setfont does. */
static const char *take_psf(struct vt_font *vt_font, struct psf *psf, const struct font *font)
{
	const char *fault = take_cell(vt_font, font, psf->count);

	if (fault)
		return fault;

	for (unsigned int i = 0; i < psf->count; i++)
		put_glyph(vt_font, i, psf->glyphs + i * font_glyph_bytes(font));

	if (psf->has_table)
		fault = psf_follow_table(psf, map_character, vt_font);
	else
		map_cp437(vt_font);
	place_space(vt_font, psf, font_glyph_bytes(font));

	return fault;
}

/* Of a font that the kernel cannot hold whole, take the characters of ISO 8859-15. */
const char *vt_font_parse(const uint8_t *file, size_t size, struct vt_font *vt_font)
{
	static struct font font;
	const char *fault;
	struct psf psf;

	memset(vt_font, 0, sizeof(*vt_font));
	if (psf_is(file, size) && !psf_open(file, size, &psf, &font) && psf.count &&
	    psf.count <= VT_FONT_MAX_GLYPHS)
		return take_psf(vt_font, &psf, &font);

	fault = font_parse(file, size, 0, FONT_CODES - 1, &font);
	if (!fault)
		fault = take_cell(vt_font, &font, FONT_CODES);

	for (unsigned int code = 0; !fault && code < FONT_CODES; code++) {
		put_glyph(vt_font, code, font.glyphs[code]);
		if (font.present[code] && font_unicode_of(code))
			add_pair(vt_font, font_unicode_of(code), code);
	}

	return fault;
}

static int read_font(const char *path, struct vt_font *vt_font)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	const char *fault;
	uint8_t *file;
	size_t size;

	if (fd < 0)
		return refuse("%s: %m; a font is 4x6, 8x8, 8x16 or a file", path);

	fault = font_unpack(fd, &file, &size);
	if (!fault)
		fault = vt_font_parse(file, size, vt_font);
	free(file);

	return fault ? refuse("%s: %s", path, fault) : 0;
}

bool vt_font_is_builtin(const char *name)
{
	return !strcmp(name, "4x6") || !strcmp(name, "8x8") || !strcmp(name, "8x16");
}

/* @name is 4x6, 8x8, 8x16 or a file. */
int vt_font_choose(const char *name, struct vt_font *vt_font)
{
	memset(vt_font, 0, sizeof(*vt_font));

	if (!strcmp(name, "4x6"))
		draw_small_font(vt_font);
	else if (vt_font_is_builtin(name))
		snprintf(vt_font->builtin, sizeof(vt_font->builtin), "VGA%.4s", name);
	else
		return read_font(name, vt_font);
	map_cp437(vt_font);

	return 0;
}

int vt_font_get(int tty, struct vt_font *vt_font)
{
	struct unimapdesc map = { VT_FONT_MAX_PAIRS, vt_font->pairs };
	struct console_font_op font = {
		.op = KD_FONT_OP_GET,
		.width = VT_FONT_MAX_SIDE,
		.height = VT_FONT_MAX_SIDE,
		.charcount = VT_FONT_MAX_GLYPHS,
		.data = vt_font->dots,
	};

	memset(vt_font, 0, sizeof(*vt_font));
	if (ioctl(tty, GIO_UNIMAP, &map))
		return failure("cannot read the console's character map: %m");
	vt_font->pair_count = map.entry_ct;

	/* A terminal on no display has no font, and gets the default when it has one again. */
	if (!ioctl(tty, KDFONTOP, &font)) {
		vt_font->width = font.width;
		vt_font->height = font.height;
		vt_font->count = font.charcount;
	}

	return 0;
}

int vt_font_set(int tty, const struct vt_font *vt_font)
{
	struct unimapdesc map = { vt_font->pair_count, (struct unipair *)vt_font->pairs };
	struct console_font_op font = {
		.op = vt_font->count ? KD_FONT_OP_SET : KD_FONT_OP_SET_DEFAULT,
		.width = vt_font->width,
		.height = vt_font->height,
		.charcount = vt_font->count,
	};
	struct unimapinit clearing = { };

	if (vt_font->count)
		font.data = (uint8_t *)vt_font->dots;
	else if (*vt_font->builtin)
		font.data = (uint8_t *)vt_font->builtin;

	if (ioctl(tty, KDFONTOP, &font))
		return failure("the kernel does not take the font: %m");
	if (ioctl(tty, PIO_UNIMAPCLR, &clearing) || ioctl(tty, PIO_UNIMAP, &map))
		return failure("the kernel does not take the font's character map: %m");

	return 0;
}
