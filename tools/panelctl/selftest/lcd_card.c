// SPDX-License-Identifier: GPL-2.0-only
/* The character LCD's test card: a run of letters, in each cell whose content can be put back. */
#include "selftest.h"

#define CELLS		80
#define UTF8_BYTES	4

/* A custom glyph reads as U+FFFD. It could not be put back, so the card leaves it alone. */
#define UNKNOWN_CELL	"\xef\xbf\xbd"

/* The longest repair period that is worth waiting for. */
#define REPAIR_WAIT_MS	5000

/* The prologue selects page mode and UTF-8, and saves the cursor. The epilogue restores it. */
#define PROLOGUE	"\033[LP\033[LU\033[s"
#define EPILOGUE	"\033[u"

struct page {
	int fd;
	unsigned int columns;
	unsigned int count;
	char cells[CELLS][UTF8_BYTES + 1];
};

static char letter_at(unsigned int cell)
{
	return 'A' + cell % 26;
}

static bool is_custom_glyph(const struct page *page, unsigned int cell)
{
	return !strcmp(page->cells[cell], UNKNOWN_CELL);
}

static int read_page(struct page *page)
{
	char text[CELLS * (UTF8_BYTES + 1) + 1] = "";

	if (pread(page->fd, text, sizeof(text) - 1, 0) <= 0)
		return failure("cannot read its text: %m");

	for (const char *at = text; *at && page->count < CELLS;) {
		size_t length = 1;

		while (length < UTF8_BYTES && (at[length] & 0xc0) == 0x80)
			length++;
		if (*at != '\n')
			memcpy(page->cells[page->count++], at, length);
		at += length;
	}

	return 0;
}

/* The page goes in one write, so that no other program's text can come in between. */
static int write_page(const struct selftest *test, const struct page *page, bool card)
{
	char text[CELLS * 32];
	int length = sprintf(text, PROLOGUE);

	for (unsigned int i = 0; i < page->count; i++)
		if (!is_custom_glyph(page, i))
			length += sprintf(text + length, "\033[%u;%uH%s", i / page->columns + 1,
					  i % page->columns + 1,
					  card ? (char[]){ letter_at(i), 0 } : page->cells[i]);
	length += sprintf(text + length, EPILOGUE);

	if (write(page->fd, text, length) != length || fsync(page->fd))
		return failure("cannot write to %s: %m", test->target->display.node);

	return 0;
}

static void verify_card(struct selftest *test, const struct page *page)
{
	long long repair_ms = test_number(test, "panel/repair_ms");
	unsigned int read = 0, wrong = 0;
	char memory[1024];

	trial_begin(test);
	sleep(CARD_SECONDS);
	if (!test_has_property(test, "read-back")) {
		finding(VERDICT_UNKNOWN,
			"drawn, but reading it takes read_back; did you see the alphabet?");
		return;
	}

	/* Wait until the driver's periodic repair has rewritten the card. */
	if (repair_ms > 0 && repair_ms <= REPAIR_WAIT_MS)
		usleep(repair_ms * 1000);
	else
		test->no_trials = "no repair came while the test card was shown";

	peek_text(memory, sizeof(memory), "%s/panel/memory", test->target->display.folder);
	if (strlen(memory) < 3 * CELLS) {
		finding(VERDICT_UNKNOWN, "drawn, but reading it takes root, and a link that is up");
		return;
	}
	if (trial_is_void(test))
		return;

	/* The third and fourth rows continue the controller's two lines. */
	for (unsigned int i = 0; i < page->count; i++) {
		unsigned int row = i / page->columns;
		unsigned int at = row % 2 * CELLS / 2 + row / 2 * page->columns + i % page->columns;

		if (is_custom_glyph(page, i))
			continue;
		read++;
		wrong += strtol(memory + 3 * at, NULL, 16) != letter_at(i);
	}

	test->card_is_right = read && !wrong;
	finding(wrong ? VERDICT_BROKEN : read ? VERDICT_OK : VERDICT_UNKNOWN,
		"drawn; of %u characters read back, %u are wrong", read, wrong);
	if (wrong)
		finding_cure("check the data lines, RS and CE");
}

void lcd_card_show(struct selftest *test, void (*trials)(struct selftest *test))
{
	const char *node = test->target->display.node;
	struct page page = { .columns = test_number(test, "panel/width") };
	int status;

	page.fd = open(node, O_RDWR | O_CLOEXEC);
	status = page.fd < 0 ? failure("cannot open %s: %m", node) : read_page(&page);
	if (status)
		finding(VERDICT_UNKNOWN, "not drawn: %s", status_message());
	else if (write_page(test, &page, true))
		finding(VERDICT_BROKEN, "%s", status_message());
	else
		verify_card(test, &page);

	trials(test);
	finding_step("card");
	if (!status && write_page(test, &page, false))
		finding(VERDICT_BROKEN, "cannot put the former text back: %s", status_message());
	if (page.fd >= 0)
		close(page.fd);
}
