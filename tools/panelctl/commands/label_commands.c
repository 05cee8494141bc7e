// SPDX-License-Identifier: GPL-2.0-only
/* A text that stays, with an icon or as a QR code. */
#include "commands.h"

/* UTF-16 with CR LF takes up to four times the bytes of the clean text. */
#define MAX_RAW_BYTES	(4 * LABEL_MAX_BYTES + 2)

/* A label with all that it needs to be drawn again. */
struct label_job {
	struct target *target;
	int fd;			/* of the display's node, while the step runs */
	bool follow;
	struct label_style style;
	struct area area;	/* of the screen */
	struct area text_area;	/* within that */
	struct page page;	/* for the LCD */
	uint16_t pixels[];	/* of @area, for the others */
};

static struct picture picture_of(struct label_job *job)
{
	return (struct picture){ job->area.width, job->area.height, job->pixels };
}

static int lay_out(struct label_job *job, const char *text)
{
	struct picture whole = picture_of(job), part;
	int status;

	if (!panel_has(job->target->panel, FEATURE_PIXELS))
		return label_fill_page(&job->page, text, job->style.align);

	if (*text)
		status = label_draw(&job->style, text, &part);
	else
		status = picture_blank(&part, &job->style.box) ? out_of_memory() : 0;
	if (!status)
		picture_paste(&whole, &part, job->text_area.x, job->text_area.y);
	free(part.pixels);

	return status;
}

static int write_label(const struct label_job *job)
{
	int status = panel_has(job->target->panel, FEATURE_PIXELS) ?
		     frame_write(job->fd, &job->area, job->pixels) :
		     page_write(&job->page, job->fd);

	return blame(status, "%s", job->target->display.name);
}

/* This does not wait for the glass, so a label outlasts a panel that is unplugged for a while. */
static int redraw(const char *text, void *job)
{
	return lay_out(job, text) ?: write_label(job);
}

static int show_label(struct target *target, void *context)
{
	struct label_job *job = context;
	int status = frame_open(target, &job->fd);

	if (status)
		return status;

	status = job->follow ? label_follow(STDIN_FILENO, redraw, job) : write_label(job);
	close(job->fd);
	if (status != EXIT_FAILURE)
		display_sync(&target->display);

	return status;
}

/* The icon takes a square on the left of a wide area, and else the upper half or more. */
static int add_icon(struct label_job *job, const char *path, bool has_text)
{
	struct picture whole = picture_of(job), icon;
	struct picture_box box = job->style.box;
	struct area *rest = &job->text_area;
	int status;

	if (!has_text) {
		rest->height = 0;
	} else if (2 * box.width >= 3 * box.height) {
		box.width = MIN(box.height, box.width / 2);
		*rest = (struct area){ box.width, 0, rest->width - box.width, rest->height };
	} else {
		box.height = howmany(box.height * (job->style.qr ? 1 : 3), 5);
		*rest = (struct area){ 0, box.height, rest->width, rest->height - box.height };
	}
	if (has_text && !rest->height)
		return refuse("the area is too small for an icon and a text");

	status = load_picture(path, &box, &icon);
	if (!status && picture_centre(&icon, &box))
		status = out_of_memory();
	if (!status)
		picture_paste(&whole, &icon, 0, 0);
	free(icon.pixels);

	return status;
}

static unsigned int option_place(const struct request *request)
{
	const char *text = option_text(request, "align");
	uint32_t place = LABEL_CENTRE;

	if (text && strcasecmp(text, "center"))
		try_step(request->batch,
			 blame(parse_choice(text, LABEL_PLACES, &place), "--align"));

	return place;
}

static uint16_t contrast_to(uint16_t colour)
{
	uint8_t rgb[3];

	rgb565_unpack(colour, rgb);

	return 3 * rgb[0] + 6 * rgb[1] + rgb[2] > 10 * 140 ? 0 : LABEL_WHITE;
}

/* A colour that is not given suits the other. Scanners want a QR code dark on light. */
static void read_colours(const struct request *request, struct label_style *style)
{
	uint16_t usual = style->qr ? LABEL_WHITE : 0;

	if (option_text(request, "colour") && option_colour(request, "colour", 0) == usual)
		usual = ~usual;
	style->box.background = option_colour(request, "background", usual);
	style->colour = option_colour(request, "colour", contrast_to(style->box.background));
}

static void read_style(const struct request *request, struct label_job *job, bool has_text)
{
	const char *font = option_text(request, "font"), *icon = option_text(request, "icon");
	struct label_style *style = &job->style;
	struct batch *batch = request->batch;

	style->qr = option_text(request, "qr");
	style->size = option_number(request, "size", LABEL_MIN_SIZE, LABEL_MAX_SIZE, 0);
	style->box = (struct picture_box){ job->area.width, job->area.height, true };
	read_colours(request, style);

	if (style->qr && (font || style->size))
		batch_refuse(batch, "a QR code has no --font or --size; --area makes it smaller");
	if (style->qr && !has_text)
		batch_refuse(batch, "a QR code needs a text");
	if (snprintf(style->font, sizeof(style->font), "%s", font ?: "") >= PATH_MAX)
		batch_refuse(batch, "--font: the name is too long");

	job->text_area = (struct area){ 0, 0, job->area.width, job->area.height };
	if (icon)
		try_step(batch, add_icon(job, icon, has_text));
	style->box.width = job->text_area.width;
	style->box.height = job->text_area.height;
}

/* The LCD's page is cut down to the area. */
static struct area find_area(const struct request *request, struct page *page)
{
	static const char *const for_pixels[] = {
		"font", "size", "colour", "background", "icon", "qr"
	};
	struct batch *batch = request->batch;
	struct area area;

	if (panel_has(request->panel, FEATURE_PIXELS)) {
		try_step(batch, channel_open(batch->target));
		return option_area(request, frame_area(batch->target));
	}

	for (size_t i = 0; i < ARRAY_SIZE(for_pixels); i++)
		if (option_text(request, for_pixels[i]))
			batch_refuse(batch, "the %s shows only characters, so it takes no --%s",
				     request->panel->title, for_pixels[i]);

	try_step(batch, page_of_lcd(page, &batch->target->display));
	area = option_area(request, (struct area){ 0, 0, page->columns, page->rows });
	page->is_part = option_text(request, "area");
	page->x = area.x;
	page->y = area.y;
	page->columns = area.width;
	page->rows = area.height;

	return area;
}

static int read_text(const struct request *request, char *text)
{
	bool follow = option_text(request, "follow");
	uint8_t *bytes;
	size_t size;
	int status;

	if (request->count)
		return follow ? refuse("--follow reads standard input, so give no TEXT") :
				label_clean(*request->operands, strlen(*request->operands), text);
	if (!strcmp(option_text(request, "icon") ?: "", "-"))
		return refuse("the icon and the text cannot both come from standard input");

	if (feof(stdin))
		return refuse("standard input has been used up; give a TEXT");

	/* This is laid out but not shown, so that a mistake is found before any input comes. */
	if (follow)
		return label_clean("0", 1, text);

	status = input_read("-", MAX_RAW_BYTES, &bytes, &size);
	if (!status)
		status = label_clean(bytes, size, text);
	free(bytes);

	return status;
}

static void prepare_label(const struct request *request, struct batch *batch)
{
	char text[LABEL_MAX_BYTES + 1];
	struct page page = { };
	struct area area = find_area(request, &page);
	size_t size = sizeof(struct label_job) + area.width * area.height * sizeof(uint16_t);
	unsigned int place = option_place(request);
	struct label_job *job;

	try_step(batch, read_text(request, text));
	if (batch->status)
		return;

	job = calloc(1, size);
	if (!job) {
		batch->status = out_of_memory();
		return;
	}

	job->target = batch->target;
	job->follow = option_text(request, "follow");
	job->area = area;
	job->page = page;
	job->style.align = place;
	read_style(request, job, *text);
	try_step(batch, lay_out(job, text));
	batch_action(batch, show_label, job, size);
	free(job);
}

const struct command label_commands[] = {
	{
		.name = "label",
		.usage = "[TEXT]",
		.summary = "show a text that stays, wrapped and as large as fits",
		.help = "Without TEXT it reads standard input. The text is UTF-8 of up to 8192\n"
			"bytes, and never markup. One that does not fit is refused.\n"
			"Like a picture, it follows the overlay's rotation and repairs itself.\n\n"
			"PLACE is centre, left, right, top, bottom, or a corner such as top-left.\n"
			"The LCD takes only --align, --area, which counts cells, and --follow.",
		.options = OPTIONS({ "font", "NAME", "such as 'Serif Bold', or a TTF or OTF file" },
				   { "size", "PIXELS", "of the font" },
				   { "align", "PLACE", "centre by default" },
				   { "colour", "COLOUR", "white, or black on a light background" },
				   { "background", "COLOUR", "black, or white for a QR code" },
				   { "icon", "FILE", "a picture above or beside the text" },
				   { "qr", NULL, "draw the text as a QR code" },
				   { "area", "X,Y,WxH", "leave the rest of the screen alone" },
				   { "follow", NULL, "show each new line of standard input" }),
		.needs = FEATURE_DISPLAY,
		.prepare = prepare_label,
	},
	{ }
};
