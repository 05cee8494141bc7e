/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the console was, and its fonts, before panelctl moved it. A reboot forgets that. */
#ifndef PANELCTL_HOME_H
#define PANELCTL_HOME_H

#include "fbcon.h"
#include "typeface.h"

/**
 * struct home - the console's former state
 * @framebuffers: of each terminal, or %FBCON_NONE
 * @count: of @fonts; 0 if nothing is known
 * @fonts: of the terminals that were in use
 */
struct home {
	int framebuffers[MAX_NR_CONSOLES + 1];
	unsigned int count;
	struct {
		unsigned int terminal;
		struct typeface typeface;
	} fonts[MAX_NR_CONSOLES];
};

int terminal_open_for_text(unsigned int terminal);

int home_lock(int *lock);
int home_load(struct home *home);
int home_record(struct home *home, int fb);
const struct typeface *home_typeface(const struct home *home, unsigned int terminal);
int home_forget(void);
int home_note_choice(void);
bool home_has_choice(void);

#endif
