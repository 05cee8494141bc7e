/* SPDX-License-Identifier: GPL-2.0-only */
/* The display that a command is for, and its native channel. */
#ifndef PANELCTL_TARGET_H
#define PANELCTL_TARGET_H

#include <stdbool.h>
#include <stdint.h>

#include "display.h"
#include "status.h"
#include "panels/motg/commands.h"
#include "panels/tft128d/commands.h"
#include "panels/ulcd320/commands.h"
#include "uapi/smartpanel_native.h"

enum panel_kind {
	MOTG128		= 0x1,
	TFT128D		= 0x2,
	ULCD320		= 0x4,
	CHARACTER_LCD	= 0x8,
	FOURD_PANELS	= MOTG128 | ULCD320,
	COLOUR_PANELS	= FOURD_PANELS | TFT128D,
	ALL_PANELS	= COLOUR_PANELS | CHARACTER_LCD,
};

/**
 * struct panel - a kind of display
 * @kind: its bit
 * @name: as in sysfs
 * @title: as in its datasheet
 * @set: its commands; NULL for the character LCD
 */
struct panel {
	enum panel_kind kind;
	const char *name;
	const char *title;
	const struct smartpanel_command_set *set;
};

/* Ends with an entry that has no name. */
extern const struct panel panels[];

/**
 * struct target - a display in use
 * @display: where it is
 * @panel: what it is
 * @opened: @channel and @info are valid
 * @channel: the descriptor of its native channel
 * @info: what that said when it was opened
 * @drawn_on: the console has been asked to make way on it
 */
struct target {
	struct display display;
	const struct panel *panel;
	bool opened;
	int channel;
	struct smartpanel_native_info info;
	bool drawn_on;
};

struct reply {
	uint8_t bytes[SMARTPANEL_MAX_REPLY];
	size_t length;
};

/* target.c */
const struct panel *panel_find(const char *name);
bool target_is_name(const char *name);
int target_find(const char *name, struct target *target);
int target_open_node(const struct target *target, int *fd);

/* channel.c */
int channel_open(struct target *target);
void channel_close(struct target *target);
int channel_send(struct target *target, const uint8_t *bytes, size_t length, struct reply *reply);

#endif
