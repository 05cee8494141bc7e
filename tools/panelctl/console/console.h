/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Moves the Linux console to a display and off it, and keeps what is to show from boot. This
 * folder may use panels/ and all below.
 */
#ifndef PANELCTL_CONSOLE_H
#define PANELCTL_CONSOLE_H

#include <linux/kd.h>
#include <linux/vt.h>

#include "panels/panels.h"

/* fbcon.c: which framebuffer each virtual terminal is on. @fb is any open /dev/fbN. */
#define FBCON_NONE	(-1)

int fbcon_number_of(const struct display *display);
bool fbcon_is_bound(void);
bool fbcon_was_unbound(void);
int fbcon_unbind(void);
int fbcon_get(int fb, unsigned int terminal);
int fbcon_put(int fb, unsigned int terminal, int number);
bool fbcon_is_on(int fb, const struct display *display);

#define VT_FONT_MAX_SIDE	32
#define VT_FONT_MAX_GLYPHS	512
#define VT_FONT_MAX_PAIRS	8192

#define SMALL_FONT_WIDTH	4
#define SMALL_FONT_HEIGHT	6

/* A virtual terminal's font and its map from Unicode, as the kernel has them. */
struct vt_font {
	unsigned int width;
	unsigned int height;
	unsigned int count;	/* of glyphs; 0 for one of the kernel's own fonts */
	char builtin[16];	/* the name of the kernel's font; empty for its default */
	/* @dots: for each glyph, 32 rows of whole bytes */
	uint8_t dots[VT_FONT_MAX_GLYPHS * VT_FONT_MAX_SIDE * VT_FONT_MAX_SIDE / 8];
	unsigned int pair_count;
	struct unipair pairs[VT_FONT_MAX_PAIRS];	/* which glyph shows which character */
};

/* vt_font.c. They return an exit status. @tty is a descriptor of a virtual terminal. */
bool vt_font_is_builtin(const char *name);
char vt_font_stand_in(uint32_t character);
const char *vt_font_parse(const uint8_t *file, size_t size, struct vt_font *vt_font);
int vt_font_choose(const char *name, struct vt_font *vt_font);
int vt_font_get(int tty, struct vt_font *vt_font);
int vt_font_set(int tty, const struct vt_font *vt_font);

/* small_font.c */
uint8_t small_font_row(char character, unsigned int row);

/* Where the console was, and its fonts, before panelctl moved it. */
struct console_state {
	int framebuffers[MAX_NR_CONSOLES + 1];	/* of each terminal, or FBCON_NONE */
	unsigned int count;			/* of @fonts; 0 if nothing is known */
	struct {
		unsigned int terminal;
		struct vt_font vt_font;
	} fonts[MAX_NR_CONSOLES];		/* of the terminals that were in use */
};

/* state.c keeps that in /run, so that it lasts until the next boot. */
#define STATE_FOLDER	"/run/smartpanel"

int terminal_open_for_text(unsigned int terminal);
int state_lock(int *lock);
int state_load(struct console_state *state);
int state_record(struct console_state *state, int fb);
const struct vt_font *state_font(const struct console_state *state, unsigned int terminal);
int state_forget(void);
int state_note_choice(void);
bool state_has_choice(void);

/* The right to move the console, which one process has at a time. */
struct move {
	int lock;		/* the descriptor that holds it */
	int fb;			/* a descriptor of some /dev/fbN */
	/* @away: at the start, the console was on a panel because panelctl had put it there */
	bool away;
	struct display *hosts;	/* the panels that had the console at the start */
	size_t count;
};

/* move.c */
int move_begin(struct move *move, const struct target *target, bool by_user);
void move_end(struct move *move);
bool move_needs_small_font(const struct display *display);
const char *move_default_font(const struct display *display);
int move_to_panel(const struct move *move, const struct display *display,
		  const struct vt_font *vt_font, struct winsize *size);
int move_off_panel(const struct move *move, const struct display *display, bool avoid_panels);
int move_to_late_monitor(const struct move *move);

/* store.c: one file for each display and kind. */
#define STORE_CONSOLE		"console"	/* holds a font, or the name of one */
#define STORE_NO_CONSOLE	"no-console"
#define STORE_LOGIN		"login"

bool store_find(const char *kind, const struct display *display, char path[PATH_MAX]);
int store_write(const char *kind, const struct display *display, const void *bytes, size_t size);
int store_write_sole(const char *kind, const struct display *display, const void *bytes,
		     size_t size);
int store_remove(const char *kind, const struct display *display);

/* place.c: carry out what --persist has stored, and the overlays' parameter "console". */
int console_place(bool reset_font);
bool console_belongs_on(const struct target *target);

#define PAGE_MAX_COLUMNS	80
#define PAGE_MAX_ROWS		53

/* A screen of Unicode characters. A cell that holds 0 is blank. */
struct page {
	unsigned int columns;
	unsigned int rows;
	bool is_part;		/* it is the part of the screen at @x and @y, and has no cursor */
	unsigned int x;
	unsigned int y;
	bool has_kana;		/* their sound marks take a cell */
	bool has_cursor;
	unsigned int cursor_x;
	unsigned int cursor_y;
	uint32_t cells[PAGE_MAX_ROWS][PAGE_MAX_COLUMNS];
};

static inline bool is_printable(uint32_t character)
{
	return character >= ' ' && (character < 0x7f || character >= 0xa0);
}

/* page.c */
int page_of_lcd(struct page *page, const struct display *lcd);
int page_write(const struct page *page, int fd);

/* The LCD's login has the last terminal that a key reaches, as others take them from the first. */
#define LOGIN_TERMINAL	12
#define LOGIN_DIGITS	"12"
#define LOGIN_TTY	"/dev/tty" LOGIN_DIGITS

struct mirror {
	const char *getty;
	int vcsa;	/* the terminal's size and cursor */
	int vcsu;	/* its text */
	int lcd;
	struct page page;
};

/* mirror.c */
int mirror_open(struct mirror *mirror, const struct target *target);
int mirror_run(struct mirror *mirror);
void mirror_close(const struct mirror *mirror);

/* login.c */
bool login_runs_on(const struct display *lcd);
int login_start(const struct target *target, bool wait);
int login_stop(const struct display *lcd);

/* yield.c: move the console off a panel before drawing, as its cursor would spoil the picture. */
bool console_is_on(const struct target *target);
void console_yield(struct target *target, bool by_user);
void console_yield_to_batch(const struct batch *batch);

#endif
