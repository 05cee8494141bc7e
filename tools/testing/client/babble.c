// SPDX-License-Identifier: GPL-2.0-only
/* Seeded native commands. The tables say which are valid, and the model judges what arrives. */
#include "../stress/stress.h"
#include "panels/motg/commands.h"
#include "panels/tft128d/commands.h"
#include "panels/ulcd320/commands.h"
#include "uapi/smartpanel_native.h"

/* Longer commands differ in nothing but their time. */
#define LONGEST	1200

struct draft {
	uint8_t bytes[LONGEST + 1];
	size_t length;
};

static void append(struct draft *draft, uint32_t value, unsigned int size)
{
	while (size-- && draft->length < LONGEST)
		draft->bytes[draft->length++] = value >> 8 * size;
}

static uint32_t random_value(const struct smartpanel_command_set *set,
			     const struct smartpanel_field *field)
{
	uint32_t span = smartpanel_field_max(set, field) - field->min;

	switch (random_below(8)) {
	case 0:
		return field->min + span;
	case 1 ... 3:
		return field->min + random_below(span);
	default:
		return field->min + random_scale(span | 1);
	}
}

/* One of the shapes that data has: pixels, coordinates, a string or runs. */
static void append_data(struct draft *draft, size_t wanted)
{
	unsigned int shape = random_below(4), count = random_scale(40);

	if (shape < 2) {
		while (wanted-- && draft->length < LONGEST)
			append(draft, shape || random_below(3) ? random_scale(256) : 0, 1);
	} else if (shape == 2) {
		while (count--)
			append(draft, ' ' + random_below(96), 1);
		append(draft, 0, 1);
	} else {
		while (count--)
			append(draft, random_scale(20) << 8 | random_below(256), 2);
		append(draft, 1, 2);
	}
}

static void compose(const struct smartpanel_command_set *set,
		    const struct smartpanel_command *command, struct draft *draft)
{
	const struct smartpanel_field *field;
	struct smartpanel_call call;

	for (int tries = 0; tries < 1000; tries++) {
		draft->length = 0;
		append(draft, command->opcode, smartpanel_opcode_length(command));
		for (field = command->fields; field && field->size; field++)
			append(draft, random_value(set, field), field->size);

		if (smartpanel_command_parse(set, draft->bytes, draft->length, &call) || tries % 2)
			append_data(draft, call.wanted_data);
		if (!smartpanel_command_parse(set, draft->bytes, draft->length, &call))
			return;
	}

	errx(1, "found no valid '%s'", command->name);
}

static void spoil(struct draft *draft)
{
	switch (random_below(4)) {
	case 0:
		draft->length -= random_below(draft->length);
		break;
	case 1:
		draft->bytes[draft->length++] = random_below(256);
		break;
	default:
		draft->bytes[random_scale(draft->length)] = random_below(256);
	}
}

static uint64_t statistic(const char *model, const char *key)
{
	return value_in(read_text(model, "stats"), key);
}

/* Returns the command's fault, or NULL. */
static const char *judge(const struct smartpanel_command_set *set, const char *model,
			 const struct draft *draft, int *error)
{
	uint64_t violations = statistic(model, "violations");
	uint8_t reply[SMARTPANEL_MAX_REPLY];
	uint32_t reply_length = sizeof(reply);
	struct smartpanel_call call;

	*error = native_send(draft->bytes, draft->length, reply, &reply_length);

	/* Only the panel knows what its card and its flash hold. */
	if (*error == EREMOTEIO || *error == ETIMEDOUT)
		return NULL;
	if (statistic(model, "violations") != violations)
		return "the model objects";

	if (smartpanel_command_parse(set, draft->bytes, draft->length, &call) ||
	    call.traits & SMARTPANEL_STORED_ONLY)
		return *error == EINVAL ? NULL : "it was let through";
	if (*error)
		return *error == EOPNOTSUPP ? NULL : "it failed";

	return reply_length == call.reply_length ? NULL : "its reply has the wrong length";
}

/* babble NAME MODEL SEED ROUNDS: try each command so often. Print the outcomes' counts. */
static void babble(void)
{
	const char *name = next_word(), *model = next_word(), *seed = next_word();
	const struct smartpanel_command_set *set = *name == 'm' ? &motg128_commands :
						   *name == 't' ? &tft128d_commands :
								  &ulcd320_commands;
	unsigned int count = 0, done = 0, invalid = 0, refused = 0;
	long rounds = next_number();

	while (set->commands[count].name)
		count++;
	random_seed(seed, 0);

	for (long i = 0; i < rounds * count; i++) {
		const char *fault;
		struct draft draft;
		int error;

		compose(set, set->commands + random_below(count), &draft);
		if (!random_below(3))
			spoil(&draft);

		fault = judge(set, model, &draft, &error);
		done += !error;
		invalid += error == EINVAL;
		refused += error == EREMOTEIO || error == ETIMEDOUT;
		if (!fault)
			continue;

		for (size_t at = 0; at < draft.length; at++)
			fprintf(stderr, "%02x", draft.bytes[at]);
		errx(1, "command %ld: %s (%s)\n%s", i, fault, strerror(error),
		     read_text(model, "stats"));
	}

	printf("done %u\ninvalid %u\nrefused %u\n", done, invalid, refused);
}

const struct verb babble_verbs[] = {
	{ "babble", babble },
	{ }
};
