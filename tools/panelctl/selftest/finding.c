// SPDX-License-Identifier: GPL-2.0-only
/* Print the doctor's findings, and remember the first broken step. */
#include "selftest.h"

static const char *const verdict_names[] = {
	[VERDICT_OK] = "ok",
	[VERDICT_BROKEN] = "broken",
	[VERDICT_WARNING] = "warning",
	[VERDICT_HELD] = "held",
	[VERDICT_UNKNOWN] = "unknown",
	[VERDICT_FOUND] = "found",
	[VERDICT_SET] = "set",
	[VERDICT_DIFFERS] = "differs",
};

/* A finding is printed only when the next begins, because a cure may still be added to it. */
static struct {
	char name[NAME_MAX + 1];
	char address[NAME_MAX + 1];
	const char *step;
	const char *point;
	enum verdict verdict;
	char detail[1024];
	char cure[1024];
} last;

static char first_fault[2 * NAME_MAX];

static void print_json(void)
{
	report_begin(REPORT_KEYS);
	report_text("name", "%s", last.name);
	report_text("address", "%s", last.address);
	report_text("step", "%s", last.step);
	if (last.point)
		report_text("point", "%s", last.point);
	report_text("verdict", "%s", verdict_names[last.verdict]);
	report_text("detail", "%s", last.detail);
	report_text("cure", "%s", last.cure);
	report_end();
}

static void print_line(const char *step, const char *label, const char *text)
{
	printf("  %-8s %-8s %s\n", step, label, text);
}

void finding_flush(void)
{
	if (!*last.detail)
		return;

	if (report_is_json()) {
		print_json();
	} else {
		print_line(last.point ? "" : last.step, verdict_names[last.verdict], last.detail);
		if (*last.cure)
			print_line("", last.verdict == VERDICT_HELD ? "to free:" : "cure:",
				   last.cure);
	}
	*last.detail = '\0';
	*last.cure = '\0';
	fflush(stdout);
}

void finding_display(const char *name, const char *address)
{
	finding_flush();
	if (!report_is_json())
		printf("%s%s%s%s\n", *last.name ? "\n" : "", name, *address ? " at " : "", address);
	snprintf(last.name, sizeof(last.name), "%s", name);
	snprintf(last.address, sizeof(last.address), "%s", address);
}

void finding_step(const char *step)
{
	finding_flush();
	last.step = step;
	last.point = NULL;
}

void finding_point(const char *point)
{
	finding_step("assumption");
	last.point = point;
	if (!report_is_json())
		printf("  - %s\n", point);
}

static __printf(3, 0) void format_line(char *line, size_t size, const char *format,
				       va_list arguments)
{
	vsnprintf(line, size, format, arguments);
	while ((line = strchr(line, '\n')))
		*line = ' ';
}

bool finding(enum verdict verdict, const char *format, ...)
{
	va_list arguments;

	finding_flush();
	last.verdict = verdict;
	va_start(arguments, format);
	format_line(last.detail, sizeof(last.detail), format, arguments);
	va_end(arguments);

	if ((verdict == VERDICT_BROKEN || verdict == VERDICT_DIFFERS) && !*first_fault)
		snprintf(first_fault, sizeof(first_fault), "%s: the first broken step is: %s",
			 last.name, last.step);

	return verdict != VERDICT_BROKEN;
}

bool finding_cure(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	format_line(last.cure, sizeof(last.cure), format, arguments);
	va_end(arguments);

	return last.verdict != VERDICT_BROKEN;
}

/* The exit status for all findings so far. */
int finding_status(void)
{
	return *first_fault ? failure("%s", first_fault) : 0;
}
