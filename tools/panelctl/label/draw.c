// SPDX-License-Identifier: GPL-2.0-only
/* Have panelctl-label draw a text, or fall back on the built-in font. */
#include <libgen.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "label.h"

#define PROGRAM		"panelctl-label"

/* The dynamic linker exits with this if a library is missing. */
#define CANNOT_RUN	127

/* It is below this program's own prefix or, in a build's folder, beside it. */
static void find_program(char path[PATH_MAX])
{
	char own[PATH_MAX];
	const char *folder = realpath("/proc/self/exe", own) ? dirname(own) : "/usr/bin";

	snprintf(path, PATH_MAX, "%s/" PROGRAM, folder);
	if (access(path, X_OK))
		snprintf(path, PATH_MAX, "%s/../libexec/smartpanel/" PROGRAM, folder);
}

/* Returns the program's exit status, or 1 after a signal. It limits its own time. */
static int call_program(const struct label_style *style, int input, int output)
{
	char path[PATH_MAX], numbers[5][16];
	const char * const arguments[] = {
		PROGRAM, style->qr ? "qr" : "text", numbers[0], numbers[1], numbers[2], numbers[3],
		numbers[4], style->font, NULL
	};
	posix_spawn_file_actions_t files;
	int error, result;
	uint8_t rgb[3];
	pid_t child;

	rgb565_unpack(style->colour, rgb);
	sprintf(numbers[0], "%u", style->box.width);
	sprintf(numbers[1], "%u", style->box.height);
	sprintf(numbers[2], "%u", style->size);
	sprintf(numbers[3], "%u", style->align);
	sprintf(numbers[4], "0x%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
	find_program(path);

	error = posix_spawn_file_actions_init(&files);
	if (!error) {
		error = posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO) ?:
			posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO) ?:
			posix_spawn(&child, path, &files, NULL, (char **)arguments, environ);
		posix_spawn_file_actions_destroy(&files);
	}
	if (error == ENOENT)
		return CANNOT_RUN;

	errno = error;
	if (error || waitpid(child, &result, 0) < 0)
		dprintf(output, "cannot run %s: %m", path);
	else if (WIFSIGNALED(result))
		dprintf(output, PROGRAM " was killed: %s", strsignal(WTERMSIG(result)));
	else
		return WEXITSTATUS(result);

	return EXIT_FAILURE;
}

static int take_result(const struct label_style *style, const char *text, int result, FILE *output,
		       struct picture *picture)
{
	char message[PATH_MAX] = "";
	const char *fault;

	rewind(output);
	if (!result) {
		fault = picture_read(output, &style->box, picture);
		return fault ? failure(PROGRAM ": %s", fault) : 0;
	}

	if (result == CANNOT_RUN && (style->qr || *style->font))
		return failure("--qr and --font need " PROGRAM ", with Pango and libqrencode");
	if (result == CANNOT_RUN || result == LABEL_NO_FONT)
		return label_draw_builtin(style, text, picture);

	return status_set(result == LABEL_REFUSED ? EXIT_USAGE : EXIT_FAILURE, "%s",
			  fgets(message, sizeof(message), output) ?: PROGRAM " failed");
}

/* @text is clean. The picture gets the size of the style's box. The caller frees its pixels. */
int label_draw(const struct label_style *style, const char *text, struct picture *picture)
{
	int input = memfd_create("text", MFD_CLOEXEC), fd = memfd_create("picture", MFD_CLOEXEC);
	FILE *output = fd < 0 ? NULL : fdopen(fd, "r");
	ssize_t length = strlen(text);
	int status;

	*picture = (struct picture){ };
	if (input < 0 || !output || pwrite(input, text, length, 0) != length)
		status = failure("cannot make a temporary file: %m");
	else
		status = take_result(style, text, call_program(style, input, fd), output, picture);

	if (output)
		fclose(output);
	else if (fd >= 0)
		close(fd);
	if (input >= 0)
		close(input);

	return status;
}
