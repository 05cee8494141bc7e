/* SPDX-License-Identifier: GPL-2.0-only */
/* The one description of each panel's commands. It is pure, and panelctl is built on it too. */
#ifndef SMARTPANEL_COMMAND_H
#define SMARTPANEL_COMMAND_H

#include <linux/types.h>

#ifndef __KERNEL__
#include <stdbool.h>
#include <stddef.h>
#endif

#define SMARTPANEL_MAX_FIELDS	10

/* What a command does, and where it may be used. */
enum smartpanel_trait {
	SMARTPANEL_SETS		= 0x01,	/* it changes the panel's state */
	SMARTPANEL_DRAWS	= 0x02,	/* it changes the glass */
	SMARTPANEL_LOOKS	= 0x04,	/* it reads the glass */
	SMARTPANEL_CARD		= 0x08,	/* it uses the memory card */
	SMARTPANEL_STORES	= 0x10,	/* it writes the card or the flash */
	SMARTPANEL_STORABLE	= 0x20,	/* it may be part of a program on the card */
	SMARTPANEL_STORED_ONLY	= 0x40,	/* it may be nothing else */
	SMARTPANEL_REPEATABLE	= 0x80,	/* it is run again once a failed link is mended */
};

/* An operand. Its largest value may depend on the glass; see smartpanel_field_max(). */
struct smartpanel_field {
	const char *name;	/* for messages */
	__u8 size;		/* in bytes, high byte first; 0 ends a command's fields */
	__u8 min;
	__u32 max;
	__u8 x_step;		/* if not 0, it has a value for each so many pixels of the width */
	__u8 y_step;		/* the same for the height */
};

struct smartpanel_call;

/**
 * struct smartpanel_command - a command of the datasheet
 * @opcode: one byte, or a prefix and a second byte
 * @name: the datasheet's, in short
 * @traits: a set of &enum smartpanel_trait
 * @fields: the operands of fixed size
 * @rule: optional; what the fields must meet together. Returns the fault, or NULL.
 *	It sets &smartpanel_call.wanted_data if data follows the fields
 * @reply_length: the bytes of the reply. The 4D Systems panels' default is an ACK
 * @busy_ms: the longest that it may take, beyond the panel's usual time to reply
 */
struct smartpanel_command {
	__u16 opcode;
	const char *name;
	__u8 traits;
	const struct smartpanel_field *fields;
	const char *(*rule)(struct smartpanel_call *call);
	__u16 reply_length;
	__u16 busy_ms;
};

/* For a table's entry. */
#define SMARTPANEL_FIELDS(...)	((const struct smartpanel_field[]){ __VA_ARGS__, { } })
#define SMARTPANEL_PAIR(...)	__VA_ARGS__
#define SMARTPANEL_X(_name)	{ _name, 1, .x_step = 1 }
#define SMARTPANEL_Y(_name, _size) { _name, _size, .y_step = 1 }
#define SMARTPANEL_POINT(_y_size) SMARTPANEL_PAIR(SMARTPANEL_X("x"), SMARTPANEL_Y("y", _y_size))
#define SMARTPANEL_SIZE(_y_size) SMARTPANEL_PAIR({ "width", 1, 1, .x_step = 1 }, \
						 { "height", _y_size, 1, .y_step = 1 })

/* All commands of a panel, and the size of its glass. */
struct smartpanel_command_set {
	__u16 width;
	__u16 height;
	bool acknowledges;				/* an ACK is the default reply */
	const struct smartpanel_command *commands;	/* ends with an entry that has no name */
};

/* A command with its operands. */
struct smartpanel_call {
	const struct smartpanel_command_set *set;
	const struct smartpanel_command *command;	/* its entry in @set, or NULL */
	const __u8 *bytes;			/* the opcode and all that follows it */
	size_t length;
	__u32 values[SMARTPANEL_MAX_FIELDS];	/* of the fields */
	const __u8 *data;			/* what follows them */
	size_t data_length;
	size_t wanted_data;			/* what @data_length has to be */
	unsigned int reply_length;		/* the command's, unless its rule knows better */
	__u8 traits;				/* the same */
	bool read_only;				/* its caller may change nothing */
	const struct smartpanel_field *culprit;	/* the field that is out of range, or NULL */
};

static inline unsigned int smartpanel_opcode_length(const struct smartpanel_command *command)
{
	return command->opcode > 0xff ? 2 : 1;
}

static inline __u32 smartpanel_field_max(const struct smartpanel_command_set *set,
					 const struct smartpanel_field *field)
{
	if (field->x_step)
		return field->min + set->width / field->x_step - 1;
	if (field->y_step)
		return field->min + set->height / field->y_step - 1;

	return field->max;
}

/* For a rule. */
static inline const char *smartpanel_check_area(const struct smartpanel_call *call, __u32 x,
						__u32 y, __u32 width, __u32 height)
{
	if (x + width > call->set->width || y + height > call->set->height)
		return "the area leaves the screen";

	return NULL;
}

/* For a rule. @corners are x1, y1, x2 and y2. */
static inline const char *smartpanel_check_corners(const __u32 *corners)
{
	if (corners[2] < corners[0] || corners[3] < corners[1])
		return "the second corner lies above or left of the first";

	return NULL;
}

/* The rule of a command whose first fields are two corners. */
static inline const char *smartpanel_rule_corners(struct smartpanel_call *call)
{
	return smartpanel_check_corners(call->values);
}

/* command.c */
const struct smartpanel_command *smartpanel_command_find(const struct smartpanel_command_set *set,
							 unsigned int opcode);
const char *smartpanel_command_parse(const struct smartpanel_command_set *set, const __u8 *bytes,
				     size_t length, struct smartpanel_call *call);

#endif
