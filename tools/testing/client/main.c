// SPDX-License-Identifier: GPL-2.0-only
/* Usage: client VERB [OPERAND]... [VERB [OPERAND]...]...  Each verb is described where it is. */
#include <errno.h>
#include <signal.h>

#include "client.h"

static char **words;

const char *next_word(void)
{
	if (!*words)
		errx(2, "an operand is missing");

	return *words++;
}

long next_number(void)
{
	const char *word = next_word();
	char *end;
	long number = strtol(word, &end, 0);

	if (end == word || *end)
		errx(2, "'%s' is not a number", word);

	return number;
}

int open_or_die(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

void *map_or_die(int fd, size_t size, off_t offset)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);

	if (memory == MAP_FAILED)
		err(1, "mmap");

	return memory;
}

uint16_t *load_pixels(const char *path, size_t count)
{
	uint16_t *pixels = calloc(count, sizeof(*pixels));
	FILE *file = fopen(path, "r");

	if (!pixels || !file || fread(pixels, sizeof(*pixels), count, file) != count)
		err(1, "cannot read %zu pixels from %s", count, path);
	fclose(file);

	return pixels;
}

uint64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

void sleep_until(uint64_t ns)
{
	struct timespec until = { ns / 1000000000, ns % 1000000000 };

	errno = clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
	if (errno)
		err(1, "cannot sleep");
}

/* run COMMAND: a shell command, while the client's files and mappings stay as they are. */
static void run(void)
{
	const char *command = next_word();

	fflush(stdout);
	if (system(command))
		errx(1, "failed: %s", command);
}

/* die: be killed, with no chance to tidy up. */
static void die(void)
{
	raise(SIGKILL);
}

const struct verb general_verbs[] = {
	{ "run", run },
	{ "die", die },
	{ }
};

static const struct verb *find_verb(const char *name)
{
	for (int i = 0; verb_tables[i]; i++)
		for (const struct verb *verb = verb_tables[i]; verb->name; verb++)
			if (!strcmp(verb->name, name))
				return verb;

	errx(2, "unknown verb '%s'", name);
}

int main(int argc, char **argv)
{
	for (words = argv + 1; *words;)
		find_verb(next_word())->run();

	return fflush(stdout) ? 1 : 0;
}
