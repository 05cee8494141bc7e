// SPDX-License-Identifier: GPL-2.0-only
/* Find the font that a user names. fontconfig alone would take any other in silence. */
#include <errno.h>
#include <fontconfig/fontconfig.h>
#include <pango/pangofc-fontmap.h>
#include <sys/stat.h>

#include "label.h"

/* A file's font gets this name, so that an installed one of its own family cannot replace it. */
#define OWN_FAMILY	"panelctl-label"

static bool has_format(const FcPattern *font, const char *format)
{
	FcChar8 *own;

	return FcPatternGetString(font, FC_FONTFORMAT, 0, &own) == FcResultMatch &&
	       !strcmp((const char *)own, format);
}

/* Pango cannot draw the others, such as X11's bitmap fonts. */
static bool is_usable(const FcPattern *font)
{
	return has_format(font, "TrueType") || has_format(font, "CFF");
}

static FcPattern *first_usable(FcSetName set)
{
	const FcFontSet *fonts = FcConfigGetFonts(NULL, set);

	for (int i = 0; fonts && i < fonts->nfont; i++)
		if (is_usable(fonts->fonts[i]))
			return fonts->fonts[i];

	return NULL;
}

/* The system's fonts still supply the characters that the file lacks. */
static PangoFontDescription *from_file(const char *path)
{
	FcPattern *font = NULL;
	struct stat file;

	if (stat(path, &file) || access(path, R_OK))
		quit(LABEL_REFUSED, "%s: %s", path, strerror(errno));

	if (S_ISREG(file.st_mode) && FcConfigAppFontAddFile(NULL, (const FcChar8 *)path))
		font = first_usable(FcSetApplication);
	if (!font)
		quit(LABEL_REFUSED, "%s: not a TTF or OTF font, or a broken one", path);

	FcPatternDel(font, FC_FAMILY);
	FcPatternDel(font, FC_FAMILYLANG);
	if (!FcPatternAddString(font, FC_FAMILY, (const FcChar8 *)OWN_FAMILY))
		quit(EXIT_FAILURE, "out of memory");

	return pango_fc_font_description_from_pattern(font, false);
}

static bool is_installed(const char *family)
{
	PangoFontFamily **families;
	int count;

	if (!g_ascii_strcasecmp(family, "sans-serif") || !g_ascii_strcasecmp(family, "mono"))
		return true;

	pango_font_map_list_families(pango_cairo_font_map_get_default(), &families, &count);
	while (count--)
		if (!g_ascii_strcasecmp(family, pango_font_family_get_name(families[count])))
			return true;

	return false;
}

/* A family's name may itself end like a style or a size, as "Archivo Black" does. */
static PangoFontDescription *from_name(const char *name)
{
	PangoFontDescription *font = pango_font_description_from_string(name);

	if (is_installed(name)) {
		font = pango_font_description_new();
		pango_font_description_set_family(font, name);
	} else if (!pango_font_description_get_family(font)) {
		pango_font_description_set_family(font, "Sans");
	}

	if (!is_installed(pango_font_description_get_family(font)))
		quit(LABEL_REFUSED, "there is no font or file '%s'; fc-list names the fonts", name);
	if (pango_font_description_get_size(font))
		quit(LABEL_REFUSED, "--font takes no size, as in '%s'; use --size", name);

	return font;
}

PangoFontDescription *font_choose(const char *name)
{
	if (strchr(name, '/') || g_file_test(name, G_FILE_TEST_IS_REGULAR))
		return from_file(name);

	if (first_usable(FcSetSystem))
		return *name ? from_name(name) : pango_font_description_from_string("Sans");
	if (*name)
		quit(LABEL_REFUSED, "there is no file '%s', and no font is installed", name);

	exit(LABEL_NO_FONT);
}
