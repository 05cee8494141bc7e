// SPDX-License-Identifier: GPL-2.0-only
/* Read numbers, choices and hex bytes from operands. */
#include "util.h"

static const char *skip_hex_prefix(const char *text)
{
	return strncasecmp(text, "0x", 2) ? text : text + 2;
}

/* A number is decimal, even with a leading zero, or else hex after 0x. */
int parse_number(const char *text, const char *what, uint32_t least, uint32_t most,
		 uint32_t *value)
{
	const char *digits = skip_hex_prefix(text);
	const char *allowed = digits == text ? "0123456789" : "0123456789abcdefABCDEF";
	unsigned long long number = strtoull(digits, NULL, digits == text ? 10 : 16);

	if (!*digits || digits[strspn(digits, allowed)] || number < least || number > most)
		return refuse("%s must be a number from %u to %u, not '%s'", what, least, most,
			      text);

	*value = number;

	return 0;
}

/* @choices are words with '|' between them. */
int parse_choice(const char *text, const char *choices, uint32_t *index)
{
	const char *choice = choices;

	for (uint32_t i = 0; *choice; i++) {
		size_t length = strcspn(choice, "|");

		if (length == strlen(text) && !strncasecmp(choice, text, length)) {
			*index = i;
			return 0;
		}
		choice += length + !!choice[length];
	}

	return refuse("expected %s, not '%s'", choices, text);
}

/*
 * Append bytes to the *@length that @bytes holds. @text has pairs of digits, in groups that
 * spaces or commas separate. A group may begin with 0x, and then may have a single digit.
 */
int parse_hex(const char *text, uint8_t *bytes, size_t room, size_t *length)
{
	static const char separators[] = " ,\t\r\n";

	for (text += strspn(text, separators); *text; text += strspn(text, separators)) {
		const char *digit = skip_hex_prefix(text), *end = text + strcspn(text, separators);
		size_t digits = strspn(digit, "0123456789abcdefABCDEF");

		if (!digits || digit + digits != end ||
		    (digits % 2 && (digits > 1 || digit == text)))
			return refuse("'%.*s' is not pairs of hex digits", (int)(end - text), text);
		if ((digits + 1) / 2 > room - *length)
			return refuse("there are over %zu bytes", room);

		for (; digit < end; digit += 2)
			bytes[(*length)++] = strtoul((char[]){ digit[0], digit[1], 0 }, NULL, 16);
		text = end;
	}

	return 0;
}
