// SPDX-License-Identifier: GPL-2.0-only
/*
 * One command. The first byte chooses the panel. The rest goes to the kernel's check as it is,
 * and to panelctl as a command line whose words end in zeros.
 */
#include "offline.h"

/* In memory of just that size, so that reading past it is caught. */
static bool is_valid(const struct smartpanel_command_set *set, const u8 *bytes, size_t length)
{
	u8 *copy = memcpy(malloc(length), bytes, length);
	struct smartpanel_call call;
	bool valid = !smartpanel_command_parse(set, copy, length, &call);

	if (valid) {
		require(call.reply_length <= SMARTPANEL_MAX_REPLY, "the reply has room");
		require(call.data + call.data_length == copy + length, "no byte is left over");
	}
	free(copy);

	return valid;
}

/* A 4D Systems panel knows a command's end only by its bytes, so one length alone can be right. */
static void check_table(const struct smartpanel_command_set *set, const u8 *bytes, size_t size)
{
	unsigned int valid = 0;

	for (size_t length = 0; length <= size; length++)
		valid += is_valid(set, bytes, length);

	require(valid <= 1 || !set->acknowledges, "no command begins another");
}

static void check_command_line(struct target *target, const u8 *data, size_t size)
{
	char *text = calloc(1, size + 1), **words = calloc(size + 1, sizeof(*words));
	struct batch batch = { .target = target };
	struct request request;
	size_t count = 0;
	int status;

	memcpy(text, data, size);
	for (char *word = text; word <= text + size; word += strlen(word) + 1)
		words[count++] = word;

	status = request_parse(words, count, &request);
	if (!status && !request.command->unscripted)
		status = command_prepare(&request, &batch);
	require(!status || status == EXIT_USAGE, "bad input is bad usage");
	require_valid_steps(&batch);

	batch_free(&batch);
	free(words);
	free(text);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct target *target;

	if (!size)
		return 0;

	offline_target(panels[*data % offline_panel_count()]->name, &target);
	if (target->panel->set)
		check_table(target->panel->set, data + 1, size - 1);
	check_command_line(target, data + 1, size - 1);

	return 0;
}
