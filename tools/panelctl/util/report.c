// SPDX-License-Identifier: GPL-2.0-only
/* Print a command's results as text or as JSON. */
#include "util.h"

static bool json, listing;
static enum report_style plain_style;
static unsigned int values, reports;

void report_use_json(bool wanted)
{
	json = wanted;
}

bool report_is_json(void)
{
	return json;
}

void report_begin(enum report_style style)
{
	progress_hide();
	plain_style = style;
	values = 0;
	if (json)
		fputs(listing && reports++ ? ", {" : "{", stdout);
}

static void begin_value(const char *key)
{
	if (json)
		printf("%s\"%s\": ", values ? ", " : "", key);
	else if (plain_style == REPORT_KEYS)
		printf("%s%s: ", values ? "\n" : "", key);
	else if (values)
		putchar(' ');
	values++;
}

static void print_quoted(const char *text)
{
	putchar('"');
	for (; *text; text++) {
		if ((unsigned char)*text < ' ')
			printf("\\u%04x", *text);
		else
			printf("%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
	}
	putchar('"');
}

void report_text(const char *key, const char *format, ...)
{
	va_list arguments;
	char text[4096];

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	begin_value(key);
	if (json)
		print_quoted(text);
	else
		fputs(text, stdout);
}

void report_number(const char *key, long long value)
{
	begin_value(key);
	printf("%lld", value);
}

void report_flag(const char *key, bool value)
{
	static const char *const words[2][2] = { { "no", "yes" }, { "false", "true" } };

	begin_value(key);
	fputs(words[json][value], stdout);
}

/* The bytes are printed as lower-case hex, with spaces. */
void report_bytes(const char *key, const uint8_t *bytes, size_t length)
{
	const char *quote = json ? "\"" : "";

	begin_value(key);
	fputs(quote, stdout);
	for (size_t i = 0; i < length; i++)
		printf("%s%02x", i ? " " : "", bytes[i]);
	fputs(quote, stdout);
}

void report_end(void)
{
	if (json)
		putchar('}');
	if (!json || !listing)
		putchar('\n');
}

void report_begin_list(void)
{
	listing = true;
	reports = 0;
	if (json)
		putchar('[');
}

void report_end_list(void)
{
	listing = false;
	if (json)
		puts("]");
}
