// SPDX-License-Identifier: GPL-2.0-only
/* panelctl: the command line. */
#include "cli.h"

static bool asks_for_help(const char *argument)
{
	return !strcmp(argument, "--help") || !strcmp(argument, "-h") || !strcmp(argument, "help");
}

static int run_request(struct request *request)
{
	const struct command *command = request->command;
	struct target target = { };
	struct batch batch = { };
	int status;

	if (command->needs) {
		if (!request->count)
			return command_refuse_usage(command);

		status = target_find(*request->operands, &target);
		if (status)
			return status;
		request->operands++;
		request->count--;
		batch.target = &target;
	}

	status = command_prepare(request, &batch);
	if (!status) {
		console_yield_to_batch(&batch);
		status = batch_send(&batch);
	}
	batch_free(&batch);
	channel_close(&target);

	return status;
}

static int run(char **words, size_t count)
{
	bool json_first = count > 1 && !strcmp(words[0], "--json");
	struct request request;
	int status;

	if (asks_for_help(words[0])) {
		if (count > 1 && !asks_for_help(words[1]))
			return help_topic(words[1]);
		help_overview(stdout);
		return 0;
	}

	if (!strcmp(words[0], "--complete")) {
		help_complete(words + 1, count - 1);
		return 0;
	}

	status = request_parse(words + json_first, count - json_first, &request);
	if (status)
		return status;

	if (request.help) {
		help_command(request.command);
		return 0;
	}

	report_use_json(json_first || request.json);

	return run_request(&request);
}

int main(int argc, char *argv[])
{
	int status;

	if (argc < 2) {
		help_overview(stderr);
		return EXIT_USAGE;
	}

	status = run(argv + 1, argc - 1);
	if ((fflush(stdout) || ferror(stdout)) && !status)
		status = failure("cannot write the output: %m");
	if (status)
		warnx("%s", status_message());

	return status;
}
