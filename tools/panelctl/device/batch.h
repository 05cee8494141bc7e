/* SPDX-License-Identifier: GPL-2.0-only */
/* Steps that are gathered and checked first, and sent afterwards. */
#ifndef PANELCTL_BATCH_H
#define PANELCTL_BATCH_H

#include "target.h"

struct step;

/**
 * typedef step_action - what a step does besides sending its command
 * @target: the display
 * @step: the step
 * @reply: to its command; empty if it has none
 */
typedef int step_action(struct target *target, const struct step *step, const struct reply *reply);

/**
 * struct step - a native command, an action, or a command and then an action
 * @target: the display; NULL for a command that takes none
 * @bytes: the command, or NULL
 * @length: of @bytes
 * @action: or NULL
 * @context: a copy of what the action needs, or NULL
 * @line: of the script, or 0
 */
struct step {
	struct target *target;
	uint8_t *bytes;
	size_t length;
	step_action *action;
	void *context;
	unsigned int line;
};

/**
 * struct batch - zero all but @target to begin one
 * @target: the display of the steps that are being added, or NULL
 * @steps: in order
 * @count: of @steps
 * @room: for @steps
 * @bytes: of all commands and contexts
 * @script: the name of the script, or NULL
 * @line: the line that is being added
 * @stored: the commands are for a program on the card, and will not be sent
 */
struct batch {
	struct target *target;
	struct step *steps;
	size_t count;
	size_t room;
	size_t bytes;
	const char *script;
	unsigned int line;
	bool stored;
};

/* A command's fields, in the order of its table. */
struct fields {
	size_t count;
	uint32_t values[SMARTPANEL_MAX_FIELDS];
};

#define FIELDS(...) \
	(&(struct fields){ ARRAY_SIZE(((uint32_t[]){ __VA_ARGS__ })), { __VA_ARGS__ } })
#define NO_FIELDS	(&(struct fields){ })

int batch_unchecked(struct batch *batch, const uint8_t *bytes, size_t length);
int batch_raw(struct batch *batch, const uint8_t *bytes, size_t length);
int batch_data(struct batch *batch, unsigned int opcode, const struct fields *fields,
	       const void *data, size_t length);
int batch_add(struct batch *batch, unsigned int opcode, const struct fields *fields);
int batch_on_reply(struct batch *batch, step_action *action, const void *context, size_t size);
int batch_action(struct batch *batch, step_action *action, const void *context, size_t size);
int batch_send(const struct batch *batch);
void batch_free(struct batch *batch);

int ask_panel(struct target *target, unsigned int opcode, const struct fields *fields,
	      struct reply *reply);

#endif
