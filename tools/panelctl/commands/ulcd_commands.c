// SPDX-License-Identifier: GPL-2.0-only
/* What only the uLCD has, apart from its card. */
#include <errno.h>

#include "command.h"

static int report_pointer(struct target *target, const struct step *step, const struct reply *reply)
{
	report_begin(REPORT_VALUES);
	report_number("x", reply->bytes[0]);
	report_number("y", reply->bytes[1] << 8 | reply->bytes[2]);
	report_end();

	return 0;
}

static int prepare_pointer(const struct request *request, struct batch *batch)
{
	bool solid = !option_text(request, "outline"), large = option_text(request, "large");
	uint32_t at[2], colour = 0xffff;

	if (!request->count)
		return batch_add(batch, ULCD320_LOCATE_POINTER, NO_FIELDS) ?:
		       batch_on_reply(batch, report_pointer, NULL, 0);

	if (request->count == 1)
		return parse_choice(*request->operands, "hide", at) ?
		       command_refuse_usage(request->command) :
		       batch_add(batch, ULCD320_SET_POINTER, FIELDS(0, 0, 0, 0));

	/* Section 2.3.2: only a pointer that is shown may be moved. */
	return parse_numbers(request->operands, 2, at) ?:
	       option_colour(request, "colour", &colour) ?:
	       batch_add(batch, ULCD320_SET_POINTER, FIELDS(1, solid, large, colour)) ?:
	       batch_add(batch, ULCD320_MOVE_POINTER, FIELDS(at[0], at[1]));
}

static int prepare_vsync(const struct request *request, struct batch *batch)
{
	return batch_add(batch, ULCD320_AWAIT_VSYNC, NO_FIELDS);
}

/* Once its rate is locked, a NAK is as good an answer as an ACK. */
static int send_autobaud(struct target *target, const struct step *step, const struct reply *unused)
{
	struct reply reply;
	int status = channel_send(target, (uint8_t[]){ ULCD320_AUTOBAUD }, 1, &reply);

	return status && errno == EREMOTEIO ? 0 : status;
}

static int prepare_autobaud(const struct request *request, struct batch *batch)
{
	return batch_action(batch, send_autobaud, NULL, 0);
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
		.most = 2,
		.panels = ULCD320,
		.feature = "pointer",
		.prepare = prepare_pointer,
	}, {
		.name = "vsync",
		.summary = "wait until the panel begins its next frame",
		.panels = ULCD320,
		.prepare = prepare_vsync,
	}, {
		.name = "autobaud",
		.summary = "send the autobaud character, and await an answer",
		.help = "The driver has set the rate, so this only shows that the panel\n"
			"listens.",
		.panels = ULCD320,
		.prepare = prepare_autobaud,
	},
	{ }
};
