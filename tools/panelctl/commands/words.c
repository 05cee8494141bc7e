// SPDX-License-Identifier: GPL-2.0-only
/* Split a line of a script into words, much as a shell would. */
#include "commands.h"

#define BLANKS	" \t\f\v"

/* A misspelt colour such as #ff00g0 counts too, so that it is not taken for a comment. */
static bool resembles_colour(const char *word)
{
	size_t length = strcspn(++word, BLANKS);

	return length && (strspn(word, "0123456789abcdefABCDEF") == length ||
			  strcspn(word, "0123456789") < length);
}

/* Remove the quotes from the word at *@line, end it with a zero, and step over it. */
static int take_word(char **line)
{
	char *from = *line, *to = from, quote = '\0';

	for (; *from && (quote || !strchr(BLANKS, *from)); from++) {
		if (*from == '\\' && quote != '\'' && from[1] &&
		    (!quote || from[1] == '"' || from[1] == '\\'))
			*to++ = *++from;
		else if (*from == quote)
			quote = '\0';
		else if (!quote && (*from == '"' || *from == '\''))
			quote = *from;
		else
			*to++ = *from;
	}

	*line = from + !!*from;
	*to = '\0';

	return quote ? refuse("a %c is not closed", quote) : 0;
}

/*
 * Split a line in place, and drop its comment. @words has room for half as many as the line has
 * bytes, and one more. @takes_colour tells whether the words so far leave room for a colour.
 */
int split_words(char *line, char **words, size_t *count, colour_test *takes_colour, void *context)
{
	int status = 0;

	for (*count = 0; !status; status = take_word(&line)) {
		line += strspn(line, BLANKS);
		if (!*line || (*line == '#' && !(*count && resembles_colour(line) &&
						 takes_colour(words, *count, context))))
			break;
		words[(*count)++] = line;
	}

	return status;
}
