// SPDX-License-Identifier: GPL-2.0-only
/* What the driver found out as it started the panel, and what the device tree prescribes. */
#include "selftest.h"

/* Returns the value of @key in link/findings, or -1. */
long test_found(const struct selftest *test, const char *key)
{
	size_t length = strlen(key);

	for (const char *line = test->findings; line; line = strchr(line, '\n')) {
		line += *line == '\n';
		if (!strncmp(line, key, length) && line[length] == ' ')
			return strtol(line + length, NULL, 0);
	}

	return -1;
}

long long test_number(const struct selftest *test, const char *attribute)
{
	return setting_read(&test->target->display, attribute);
}

bool test_has_property(const struct selftest *test, const char *property)
{
	char text[NAME_MAX];

	return node_describe_property(test->node, property, text, sizeof(text));
}

bool test_is_set_by(const struct selftest *test, const char *property)
{
	char text[NAME_MAX];

	return node_describe_property(test->node, property, text, sizeof(text)) &&
	       finding(VERDICT_SET, "by %s, so not tried", text);
}

bool test_lacks_read_back(const struct selftest *test)
{
	return !test->verified && finding(VERDICT_UNKNOWN, "that takes pixels that read back");
}

bool test_forbids_trials(const struct selftest *test)
{
	return test_lacks_read_back(test) ||
	       (test->no_trials && finding(VERDICT_UNKNOWN, "not tried, as %s", test->no_trials));
}

/* Report the SPI clock that works, against the one that the datasheet states. */
void test_answer_clock(const struct selftest *test, long stated_hz)
{
	long hz = test_found(test, "speed");
	char limit[64], reached[64];

	node_describe_property(test->node, "spi-max-frequency", limit, sizeof(limit));
	snprintf(reached, sizeof(reached), "spi-max-frequency=%ld", hz);

	if (test_is_set_by(test, "fixed-speed") || test_lacks_read_back(test))
		return;

	if (hz < stated_hz && !strcmp(limit, reached))
		finding(VERDICT_SET, "by %s; that works, and no more was tried", limit);
	else
		finding(VERDICT_FOUND, "%g MHz works%s", hz / 1e6,
			hz < stated_hz ? ", and the next step up does not" : "");
}
