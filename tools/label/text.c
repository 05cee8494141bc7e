// SPDX-License-Identifier: GPL-2.0-only
/* Lay a text out and draw it, with Pango. */
#include <err.h>

#include "label.h"

/* Below this size, words are broken if that makes the text larger. */
#define READABLE_SIZE	10

/* The text keeps this share of the smaller side away from the edges. */
#define MARGIN_SHARE	48

struct fitting {
	PangoLayout *layout;
	PangoFontDescription *font;
	int width;
	int height;
	PangoRectangle extent;	/* of the lines, and of any ink beyond them */
};

static bool fits(struct fitting *fitting, int size)
{
	PangoRectangle ink, lines, *extent = &fitting->extent;

	pango_font_description_set_absolute_size(fitting->font, size * PANGO_SCALE);
	pango_layout_set_font_description(fitting->layout, fitting->font);
	pango_layout_get_pixel_extents(fitting->layout, &ink, &lines);
	if (!ink.width)
		ink = lines;

	extent->x = MIN(ink.x, lines.x);
	extent->y = MIN(ink.y, lines.y);
	extent->width = MAX(ink.x + ink.width, lines.x + lines.width) - extent->x;
	extent->height = MAX(ink.y + ink.height, lines.y + lines.height) - extent->y;

	return extent->width <= fitting->width && extent->height <= fitting->height;
}

/* Returns the largest size that fits, or one below the least. */
static int largest_size(struct fitting *fitting, PangoWrapMode wrap)
{
	int low = LABEL_MIN_SIZE - 1, high = MIN(fitting->height, LABEL_MAX_SIZE);

	pango_layout_set_wrap(fitting->layout, wrap);
	while (low < high) {
		int middle = (low + high + 1) / 2;

		if (fits(fitting, middle))
			low = middle;
		else
			high = middle - 1;
	}

	return low;
}

static void choose_size(struct fitting *fitting, int size)
{
	if (size) {
		pango_layout_set_wrap(fitting->layout, PANGO_WRAP_WORD_CHAR);
	} else {
		size = largest_size(fitting, PANGO_WRAP_WORD);
		if (size < READABLE_SIZE)
			size = largest_size(fitting, PANGO_WRAP_WORD_CHAR);
		size = MAX(size, LABEL_MIN_SIZE);
	}

	if (!fits(fitting, size))
		quit(LABEL_REFUSED, "the text does not fit at size %d", size);
}

/* The order of a panel's subpixels is not known, and may be turned. */
static PangoLayout *create_layout(const struct job *job)
{
	cairo_font_options_t *options = cairo_font_options_create();
	PangoLayout *layout = pango_cairo_create_layout(job->cairo);
	PangoAttrList *attributes = pango_attr_list_new();
	unsigned int column = job->place % 3;

	cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
	cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
	pango_cairo_context_set_font_options(pango_layout_get_context(layout), options);

	/* A hyphen would falsify a broken address or key. */
	pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(false));
	pango_layout_set_attributes(layout, attributes);
	pango_layout_set_text(layout, job->text, -1);

	/* Pango swaps left and right for a script that runs leftwards. */
	if (pango_layout_get_direction(layout, 0) == PANGO_DIRECTION_RTL)
		column = PANGO_ALIGN_RIGHT - column;
	pango_layout_set_alignment(layout, column);

	return layout;
}

void text_draw(const struct job *job)
{
	int margin = MIN(job->width, job->height) / MARGIN_SHARE;
	struct fitting fitting = {
		.font = font_choose(job->font),
		.width = job->width - 2 * margin,
		.height = job->height - 2 * margin,
	};
	const PangoRectangle *extent = &fitting.extent;

	fitting.layout = create_layout(job);
	pango_layout_set_width(fitting.layout, fitting.width * PANGO_SCALE);
	choose_size(&fitting, job->size);
	if (pango_layout_get_unknown_glyphs_count(fitting.layout))
		warnx("warning: no font has some of the characters; fonts-noto has most");

	cairo_move_to(job->cairo,
		      margin + label_offset(fitting.width - extent->width, job->place % 3) -
		      extent->x,
		      margin + label_offset(fitting.height - extent->height, job->place / 3) -
		      extent->y);
	pango_cairo_show_layout(job->cairo, fitting.layout);
}
