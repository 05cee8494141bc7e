// SPDX-License-Identifier: GPL-2.0-only
/* Load the picture, font and palette files that commands name. */
#include <ctype.h>

#include "media.h"

#define PALETTE_FILE_BYTES	(16 << 20)

/* A palette's picture gets a large box, because shrinking it would mix its colours. */
#define PALETTE_PICTURE_SIDE	1024

#define BLANKS			" \t\r"
#define PLAIN_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/._-"

static int blame_file(const char *path, const char *fault)
{
	return fault ? refuse("%s: %s", input_name(path), fault) : 0;
}

static int open_descriptor(const char *path)
{
	return strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC) : dup(STDIN_FILENO);
}

/* The name is quoted, so that the line which converts the file can be pasted into a shell. */
static int blame_picture(const char *path, const char *fault)
{
	const char *mark = fault ? strstr(fault, FOREIGN_NAME) : NULL;
	bool is_plain = !path[strspn(path, PLAIN_CHARACTERS)];
	char name[NAME_MAX * 2], *end = name;

	if (!mark || !strcmp(path, "-") || strlen(path) > NAME_MAX / 2 - 4)
		return blame_file(path, fault);

	end = stpcpy(stpcpy(end, is_plain ? "" : "'"), *path == '-' ? "./" : "");
	for (const char *at = path; *at; at++)
		end = *at == '\'' ? stpcpy(end, "'\\''") : mempcpy(end, at, 1);
	stpcpy(end, is_plain ? "" : "'");

	return refuse("%s: %.*s%s%s", path, (int)(mark - fault), fault, name,
		      mark + strlen(FOREIGN_NAME));
}

/*
 * With @animation, all frames are decoded once, so that a broken one is found before any shows.
 * It is closed afterwards, but the caller frees its bytes, also after a failure.
 */
int load_frames(const char *path, const struct picture_box *box, struct picture *picture,
		struct animation *animation)
{
	int fd = open_descriptor(path);
	FILE *file = fd < 0 ? NULL : fdopen(fd, "r");
	const char *fault;

	*picture = (struct picture){ };
	if (!file)
		return blame_file(path, strerror(errno));

	if (animation) {
		fault = picture_read_frames(file, box, picture, animation);
		while (!fault && animation->next)
			fault = animation_next(animation);
		animation_close(animation);
	} else {
		fault = picture_read(file, box, picture);
	}
	fclose(file);

	return blame_picture(path, fault);
}

/* Of an animation, this takes the first frame. */
int load_picture(const char *path, const struct picture_box *box, struct picture *picture)
{
	return load_frames(path, box, picture, NULL);
}

int load_font(const char *path, unsigned int first, unsigned int last, struct font *font)
{
	int fd = open_descriptor(path);

	return blame_file(path, fd < 0 ? strerror(errno) : font_read(fd, first, last, font));
}

/* An entry is a colour as in commands, or "RED GREEN BLUE [NAME]" as in GIMP's files. */
static int parse_entry(char *line, uint32_t *colour)
{
	char *rest, *word = strtok_r(line, BLANKS, &rest);
	uint8_t rgb[3];

	if (!rest[strspn(rest, BLANKS)])
		return parse_colour(word, colour);

	for (int i = 0; i < 3; i++, word = strtok_r(NULL, BLANKS, &rest)) {
		int status = parse_number(word ?: "", "red, green or blue", 0, 255, colour);

		if (status)
			return status;
		rgb[i] = *colour;
	}
	*colour = rgb565_pack(rgb);

	return 0;
}

static bool holds_no_colour(const char *line, bool gimp)
{
	if (gimp)
		return !isdigit((unsigned char)*line);

	return !*line || (*line == '#' && !isxdigit((unsigned char)line[1]));
}

static int parse_palette(const char *path, char *text, struct palette *palette)
{
	bool gimp;

	text += bom_length(text);
	gimp = text_begins(text, "GIMP Palette");

	*palette = (struct palette){ };
	for (unsigned int number = 1; text; number++) {
		char *line = strsep(&text, "\n");
		uint32_t colour;
		int status;

		line += strspn(line, BLANKS);
		if (holds_no_colour(line, gimp))
			continue;

		status = blame(parse_entry(line, &colour), "%s:%u", path, number);
		if (!status)
			status = blame_file(path, palette_add(palette, colour));
		if (status)
			return status;
	}

	return blame_file(path, palette->count ? NULL : "there are no colours");
}

static const char *read_picture_colours(uint8_t *bytes, size_t length, struct palette *palette)
{
	const struct picture_box box = { PALETTE_PICTURE_SIDE, PALETTE_PICTURE_SIDE };
	FILE *file = fmemopen(bytes, length, "r");
	struct picture picture;
	const char *fault;

	if (!file)
		return DECODE_NO_MEMORY;

	fault = picture_read(file, &box, &picture);
	if (!fault)
		fault = palette_of_picture(palette, &picture);
	free(picture.pixels);
	fclose(file);

	return fault;
}

/* @path is a list of colours, a picture or the word "factory". */
int load_palette(const char *path, struct palette *palette)
{
	uint8_t *bytes;
	size_t length;
	int status;

	*palette = factory_palette;
	if (!strcasecmp(path, "factory"))
		return 0;

	status = input_read(path, PALETTE_FILE_BYTES, &bytes, &length);
	if (status)
		return status;

	/* Every picture has a zero byte in its header, and a list of colours has none. */
	if (memchr(bytes, 0, length)) {
		status = blame_file(path, read_picture_colours(bytes, length, palette));
	} else {
		char *text = strndup((char *)bytes, length);

		status = text ? parse_palette(path, text, palette) : out_of_memory();
		free(text);
	}
	free(bytes);

	return status;
}
