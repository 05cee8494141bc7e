// SPDX-License-Identifier: GPL-2.0-only
/* The display under test, as its driver shows it. */
#include "bench.h"

struct subject subject;

FILE *fopen_or_die(const char *path)
{
	FILE *file = fopen(path, "re");

	if (!file)
		err(1, "%s", path);

	return file;
}

void write_or_die(int fd, const void *data, size_t size)
{
	if (write(fd, data, size) != (ssize_t)size)
		err(1, "cannot write %zu bytes", size);
}

void record(const char *topic, const char *key, double value)
{
	printf("%s.%s %.12g\n", topic, key, value);
}

uint64_t subject_number(const char *attribute)
{
	char text[32];

	if (display_read(&subject.display, attribute, text, sizeof(text)))
		err(1, "%s", attribute);

	return strtoull(text, NULL, 10);
}

bool subject_busy(void)
{
	uint64_t committed = subject_number("link/committed");

	return subject_number("link/completed") < committed;
}

/* panel NAME */
static void choose_panel(void)
{
	display_find(next_word(), &subject.display);
	subject.width = subject_number("panel/width");
	subject.height = subject_number("panel/height");
	subject.pixels = subject.width * subject.height;
	if (subject.pixels > MAX_PIXELS || subject.width > BASELINE_MAX_WIDTH)
		errx(1, "%s is too large", subject.display.name);
}

/* tariff BITS_PER_BYTE HZ HEADER_BYTES BLOCK_BYTES DELAY_US PAINT_NS COPY_NS */
static void tariff(void)
{
	subject.tariff.byte_ns = next_number() * NS_PER_S;
	subject.tariff.byte_ns /= next_number();
	subject.tariff.header_bytes = next_number();
	subject.tariff.block_bytes = next_number();
	subject.tariff.delay_ns = next_number() * 1000;
	subject.tariff.paint_ns = next_number();
	subject.tariff.copy_ns = next_number();
}

const struct verb subject_verbs[] = {
	{ "panel", choose_panel },
	{ "tariff", tariff },
	{ }
};
