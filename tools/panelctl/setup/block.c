// SPDX-License-Identifier: GPL-2.0-only
/* Find, read and rewrite panelctl's block in config.txt. */
#include "setup.h"

#define BEGIN_MARK	"# BEGIN smartpanel"
#define BEGIN_LINE	BEGIN_MARK " (format 1)"
#define END_MARK	"# END smartpanel"
/* Comments with this prefix are panelctl's own, and are not kept like the user's. */
#define REMARK		"# smartpanel: "
#define ADVICE		REMARK "'panelctl enable' and 'panelctl disable' rewrite this block"
#define ADDED_LINE_END	REMARK "added-line-end"

static bool line_begins(const char *line, const char *prefix)
{
	return text_begins(line + strspn(line, " \t"), prefix);
}

static int refuse_damage(const struct config *config, unsigned int line, const char *fault)
{
	return refuse("%s line %u: %s; mend the block, or delete it", config->name, line, fault);
}

static int find_marks(struct config *config)
{
	const char *line = text_start(config->text);
	unsigned int number = 1, first = 0;

	config->block = NULL;
	config->block_end = NULL;
	for (; *line; line = text_next_line(line), number++) {
		if (line_begins(line, BEGIN_MARK)) {
			if (first)
				return refuse_damage(config, number, "a second '" BEGIN_MARK "'");
			if (!line_begins(line, BEGIN_LINE))
				return refuse("%s line %u: this panelctl knows only '%s'",
					      config->name, number, BEGIN_LINE);
			config->block = line;
			first = number;
		} else if (line_begins(line, END_MARK)) {
			if (!first || config->block_end)
				return refuse_damage(config, number, "a stray '" END_MARK "'");
			config->block_end = text_next_line(line);
		}
	}

	if (first && !config->block_end)
		return refuse_damage(config, first, "no '" END_MARK "' follows");

	if (!first) {
		config->block = line;
		config->block_end = line;
	}

	return 0;
}

/* Find the block in @config->text, and parse that. Call config_free() also after a failure. */
int block_open(struct config *config)
{
	int status = find_marks(config);

	return status ? status : config_parse(config);
}

static bool is_display(const struct directive *directive)
{
	return directive->kind == DIRECTIVE_OVERLAY && panel_find(directive->name);
}

static int read_directive(const struct directive *directive, struct entries *entries,
			  bool *in_display)
{
	if (directive->kind == DIRECTIVE_OVERLAY)
		*in_display = is_display(directive);

	if (directive->kind == DIRECTIVE_FILTER || prerequisite_is(directive) ||
	    directive_is(directive, DIRECTIVE_OVERLAY, ""))
		return 0;

	if (!*in_display || !filters_pass_all(&directive->filters) ||
	    (directive->kind != DIRECTIVE_PARAMETER && !is_display(directive)))
		return refuse("'%s' would be lost; move it out of panelctl's block",
			      directive->name);

	if (directive->kind == DIRECTIVE_PARAMETER)
		return entry_add(&entries->entry[entries->count - 1], directive->name,
				 directive->value);

	if (entries->count == MAX_ENTRIES)
		return refuse("the block holds at most %u displays", MAX_ENTRIES);
	entries->entry[entries->count++] = (struct entry){ .panel = panel_find(directive->name) };

	return 0;
}

/* Refuses a line that block_write() would lose. */
int block_read(const struct config *config, struct entries *entries)
{
	bool in_display = false;

	entries->count = 0;
	for (const struct directive *each = config->directives; each; each = each->next)
		if (each->place == IN_BLOCK && read_directive(each, entries, &in_display))
			return blame(EXIT_USAGE, "%s line %u", each->file, each->line);

	return 0;
}

/* Use the line end of the block's first line, or else that of the file's last. */
static const char *choose_line_end(const struct config *config)
{
	const char *lf = strchr(config->block, '\n');

	if (!lf)
		lf = strrchr(config->text, '\n');

	return lf && lf > config->text && lf[-1] == '\r' ? "\r\n" : "\n";
}

static bool block_has(const struct config *config, const char *prefix)
{
	for (const char *line = config->block; line < config->block_end;
	     line = text_next_line(line))
		if (line_begins(line, prefix))
			return true;

	return false;
}

/* Copy the user's comments from the block. Returns whether there were any. */
static bool write_comments(FILE *out, const char *line_end, const struct config *config)
{
	bool any = false;

	for (const char *line = config->block; line < config->block_end;
	     line = text_next_line(line)) {
		const char *comment = line + strcspn(line, "#\n");

		if (*comment != '#' || text_begins(comment, REMARK) ||
		    text_begins(comment, BEGIN_MARK) || text_begins(comment, END_MARK))
			continue;

		fprintf(out, "%.*s%s", (int)strcspn(comment, "\r\n"), comment, line_end);
		any = true;
	}

	return any;
}

static void write_entry(FILE *out, const char *line_end, const struct entry *entry)
{
	size_t column = fprintf(out, "dtoverlay=%s", entry->panel->name);

	for (size_t i = 0; i < entry->count; i++) {
		/* In the overlay, a later cs would take the node's name from cs_pin again. */
		if (text_begins(entry->words[i], "cs=") && entry_value(entry, "cs_pin"))
			continue;

		if (column + 1 + strlen(entry->words[i]) <= MAX_LINE) {
			column += fprintf(out, ",%s", entry->words[i]);
		} else {
			fputs(line_end, out);
			column = fprintf(out, "dtparam=%s", entry->words[i]);
		}
	}
	fputs(line_end, out);
}

static void write_block(FILE *out, const struct config *config, const struct entries *entries)
{
	bool unended = config->block > text_start(config->text) && config->block[-1] != '\n';
	const char *end = choose_line_end(config);

	fprintf(out, "%s" BEGIN_LINE "%s" ADVICE "%s", unended ? end : "", end, end);
	if (unended || block_has(config, ADDED_LINE_END))
		fprintf(out, ADDED_LINE_END "%s", end);
	write_comments(out, end, config);

	fprintf(out, "[all]%s", end);
	prerequisites_write(out, end, config, entries);
	for (size_t i = 0; i < entries->count; i++)
		write_entry(out, end, &entries->entry[i]);

	/* An empty dtoverlay stops later dtparam lines from applying to our last overlay. */
	fprintf(out, "dtoverlay=%s" END_MARK "%s", end, end);
}

/* Whether lines below the block count on its [all] to end a filter above it. */
static bool shields_later_lines(const struct config *config)
{
	bool filtered = false;

	for (const struct directive *each = config->directives; each; each = each->next) {
		if (each->place == ABOVE_BLOCK)
			filtered = !filters_pass_all(&each->filters);
		else if (each->place == BELOW_BLOCK)
			return filtered && !directive_is(each, DIRECTIVE_FILTER, "all");
	}

	return false;
}

static void remove_block(FILE *out, const struct config *config)
{
	const char *end = choose_line_end(config);
	long length = config->block - config->text - strlen(end);

	if (!write_comments(out, end, config) && !*config->block_end && length >= 0 &&
	    block_has(config, ADDED_LINE_END) && text_begins(config->text + length, end))
		fseek(out, length, SEEK_SET);

	if (shields_later_lines(config))
		fprintf(out, "[all]%s", end);
}

/* Write the whole file, with a block unless @entries is empty. The caller frees *@text. */
int block_write(const struct config *config, const struct entries *entries, char **text)
{
	struct draft draft;
	int status = draft_begin(&draft);

	if (status)
		return status;

	fwrite(config->text, 1, config->block - config->text, draft.stream);
	if (entries->count)
		write_block(draft.stream, config, entries);
	else
		remove_block(draft.stream, config);
	/* The zero cuts off what remove_block() stepped back over. */
	fwrite(config->block_end, 1, strlen(config->block_end) + 1, draft.stream);

	return draft_end(&draft, text);
}
