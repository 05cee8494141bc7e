// SPDX-License-Identifier: GPL-2.0-only
/* What only the uLCD has, apart from its card. */
#include "commands.h"

static int report_pointer(struct target *target, void *context)
{
	report_begin(REPORT_VALUES);
	report_number("x", target->reply.bytes[0]);
	report_number("y", be16_at(target->reply.bytes + 1));
	report_end();

	return 0;
}

static void prepare_pointer(const struct request *request, struct batch *batch)
{
	bool solid = !option_text(request, "outline"), large = option_text(request, "large");
	uint32_t at[2];

	if (!request->count) {
		batch_add(batch, ULCD320_LOCATE_POINTER, NO_FIELDS);
		batch_on_reply(batch, report_pointer, NULL, 0);
	} else if (request->count == 1) {
		if (strcasecmp(*request->operands, "hide"))
			try_step(batch, command_refuse_usage(request->command));
		batch_add(batch, ULCD320_SET_POINTER, FIELDS(0, 0, 0, 0));
	} else {
		/* Section 2.3.2: only a pointer that is shown may be moved. */
		operand_coordinates(request, 0, ARRAY_SIZE(at), at);
		batch_add(batch, ULCD320_SET_POINTER,
			  FIELDS(1, solid, large, option_colour(request, "colour", 0xffff)));
		batch_add(batch, ULCD320_MOVE_POINTER, FIELDS(at[0], at[1]));
	}
}

/* Once the panel's rate is locked, a NAK is as good an answer as an ACK. */
static int send_autobaud(struct target *target, void *context)
{
	int status = target_send(target, ULCD320_AUTOBAUD, NO_FIELDS);

	return target->error == EREMOTEIO ? 0 : status;
}

const struct command ulcd_commands[] = {
	{
		.name = "pointer",
		.usage = "[hide|X Y]",
		.summary = "show, hide or locate the floating pointer",
		.help = "With X and Y it shows the pointer there, and with no operand it prints\n"
			"where it is. Hide it before drawing under it, as it puts back what it\n"
			"covered.",
		.options = OPTIONS({ "colour", "COLOUR", "the default is white" },
				   { "outline", NULL, "draw only its edge" },
				   { "large", NULL, "15x25 pixels instead of 11x19" }),
		.needs = FEATURE_POINTER,
		.feature = "pointer",
		.prepare = prepare_pointer,
	}, {
		.name = "vsync",
		.summary = "wait until the panel begins its next frame",
		.needs = FEATURE_VSYNC,
		.opcode = ULCD320_AWAIT_VSYNC,
	}, {
		.name = "autobaud",
		.summary = "send the autobaud character, and await an answer",
		.help = "The driver has set the rate, so this only shows that the panel\n"
			"listens.",
		.needs = FEATURE_AUTOBAUD,
		.action = send_autobaud,
	},
	{ }
};
