// SPDX-License-Identifier: GPL-2.0-only
/* A picture or a text for boot and for shutdown. A stored file is a PNG, or else the text. */
#include "commands.h"

#define PNG_MARK	"\x89PNG"

/* These are in the order of the operand's choices, and name the folders of the store. */
static const char *const moments[] = { "boot", "shutdown" };

/* What a display would show: a page on the LCD, and otherwise a frame. */
struct splash {
	struct page page;
	struct picture picture;
};

struct stored {
	const char *moment;
	size_t size;	/* 0 to clear it */
	char bytes[];
};

static int store(struct target *target, void *context)
{
	const struct stored *stored = context;

	if (geteuid())
		return failure("changing a splash needs root");
	if (!stored->size)
		return store_remove(stored->moment, &target->display);

	if (stored->moment == moments[0] && console_belongs_on(target))
		warnx("note: the console is on this display from boot, so this will not show");

	return store_write(stored->moment, &target->display, stored->bytes, stored->size);
}

static void add_store(struct batch *batch, const char *moment, const void *bytes, size_t size)
{
	struct stored *stored = malloc(sizeof(*stored) + size);

	try_step(batch, stored ? 0 : out_of_memory());
	if (!stored)
		return;

	*stored = (struct stored){ moment, size };
	memcpy(stored->bytes, bytes, size);
	batch_action(batch, store, stored, sizeof(*stored) + size);
	free(stored);
}

static void add_store_picture(struct batch *batch, const char *moment,
			      const struct picture *picture)
{
	char *bytes = NULL;
	size_t size = 0;
	FILE *file = open_memstream(&bytes, &size);
	bool failed = !file || picture_write_png(file, picture);

	if ((file && fclose(file)) || failed)
		batch->status = out_of_memory();
	else
		add_store(batch, moment, bytes, size);
	free(bytes);
}

/* Make @splash of @text, or without that of the picture at @path. */
static void compose(const struct request *request, const char *text, const char *path,
		    struct splash *splash)
{
	struct label_style style = { .colour = LABEL_WHITE, .align = LABEL_CENTRE };
	struct batch *batch = request->batch;
	char clean[LABEL_MAX_BYTES + 1] = "";

	if (text)
		try_step(batch, label_clean(text, strlen(text), clean));
	if (text && (!*clean || strlen(text) > LABEL_MAX_BYTES))
		batch_refuse(batch, "the text must have from 1 to %d bytes", LABEL_MAX_BYTES);

	if (!panel_has(request->panel, FEATURE_PIXELS)) {
		if (!text)
			batch_unsupported(batch, "pixels; give --text");
		try_step(batch, page_of_lcd(&splash->page, &batch->target->display));
		try_step(batch, label_fill_page(&splash->page, clean, style.align));
		return;
	}

	style.box = frame_box(request);
	try_step(batch, text ? label_draw(&style, clean, &splash->picture) :
			       load_picture(path, &style.box, &splash->picture));
	try_step(batch, picture_centre(&splash->picture, &style.box) ? out_of_memory() : 0);
}

static int write_page(struct target *target, void *page)
{
	int fd, status = target_open_node(target, &fd);

	if (status)
		return status;

	status = page_write(page, fd);
	close(fd);
	if (!status)
		display_sync(&target->display);

	return status;
}

/* This is no move by hand, so a panel that appears later can still ask for the console. */
static int move_console(struct target *target, void *context)
{
	console_yield(target, false);

	return 0;
}

static int end_login(struct target *target, void *context)
{
	return login_stop(&target->display);
}

/* The units run this for every display, so having nothing to show is no error. */
static void add_show(const struct request *request, const char *moment, struct splash *splash)
{
	struct batch *batch = request->batch;
	char path[PATH_MAX], text[LABEL_MAX_BYTES + 2];

	if (!store_find(moment, &batch->target->display, path) ||
	    (moment == moments[0] && (console_belongs_on(batch->target) ||
				      login_runs_on(&batch->target->display))))
		return;

	if (!peek_bytes(text, sizeof(text), "%s", path))
		batch_refuse(batch, "%s is empty, or cannot be read", path);
	compose(request, text_begins(text, PNG_MARK) ? NULL : text, path, splash);
	if (splash->picture.pixels) {
		batch_action(batch, move_console, NULL, 0);
		frame_add(request, &splash->picture);
		return;
	}

	/* At boot a login may be starting just now, and is meant to replace the text. */
	if (moment != moments[0] && login_runs_on(&batch->target->display))
		batch_action(batch, end_login, NULL, 0);
	batch_action(batch, write_page, &splash->page, sizeof(splash->page));
}

static void prepare_splash(const struct request *request, struct batch *batch)
{
	const char *moment = moments[operand_choice(request, 0, "boot|shutdown")];
	const char *path = request->count > 1 ? request->operands[1] : NULL;
	const char *text = option_text(request, "text");
	bool clear = option_text(request, "clear");
	struct splash splash = { };

	if (!!path + !!text + clear > 1)
		batch_refuse(batch, "give only one of FILE, --text and --clear");
	if (!path && option_text(request, "background"))
		batch_refuse(batch, "--background needs a FILE");

	/* A text is laid out too, so that one which cannot be shown is not stored. */
	if (path || text)
		compose(request, text, path, &splash);

	if (text || clear)
		add_store(batch, moment, text ?: "", strlen(text ?: ""));
	else if (!path)
		add_show(request, moment, &splash);
	else if (!batch->status)
		add_store_picture(batch, moment, &splash.picture);
	free(splash.picture.pixels);
}

const struct command splash_commands[] = {
	{
		.name = "splash",
		.usage = "boot|shutdown [FILE]",
		.summary = "set the picture or text for boot or for shutdown",
		.help = "FILE is a picture as for 'show'. A fitted copy is kept in\n"
			"/etc/smartpanel, which needs root. The LCD takes only a text.\n\n"
			"With no FILE and no option, it shows what is set, if anything. systemd\n"
			"does that when the display appears, and when a shutdown begins. The\n"
			"display goes dark when the shutdown ends.",
		.options = OPTIONS({ "text", "TEXT", "show this instead, as a label" },
				   { "clear", NULL, "show nothing" }, BACKGROUND_OPTION),
		.needs = FEATURE_DISPLAY,
		.unscripted = true,
		.prepare = prepare_splash,
	},
	{ }
};
