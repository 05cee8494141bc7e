// SPDX-License-Identifier: GPL-2.0-only
/* A write from memory that is as slow as a test wants it to be. */
#include <linux/userfaultfd.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "client.h"

#define TIME_LIMIT_S	5

/* Once the writer waits for the page, run @command and then supply it. An exit frees the writer. */
static void serve_fault(int faults, const char *command, struct uffdio_copy *page)
{
	struct uffd_msg message;

	alarm(TIME_LIMIT_S);
	if (read(faults, &message, sizeof(message)) != sizeof(message))
		err(1, "no page fault");
	if (system(command))
		errx(1, "failed: %s", command);
	CHECKED_IOCTL(faults, UFFDIO_COPY, page);
	_exit(0);
}

/*
 * slow-write COUNT COMMAND: copy standard input to standard output in one write. All but
 * its first COUNT bytes are in a page that arrives only after the shell command has ended.
 */
static void slow_write(void)
{
	size_t page = getpagesize(), quick = next_number();
	const char *command = next_word();
	int faults = syscall(SYS_userfaultfd, O_CLOEXEC), status;
	char *memory = mmap(NULL, 3 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS,
			    -1, 0);
	struct uffdio_register missing = { .mode = UFFDIO_REGISTER_MODE_MISSING };
	struct uffdio_copy copy = { .len = page };
	ssize_t length, written;
	pid_t server;
	char *text;

	if (faults < 0 || memory == MAP_FAILED)
		err(1, "cannot make slow memory");

	/* The text begins in the first page. The third keeps what belongs in the second. */
	if (quick > page)
		errx(2, "COUNT is more than a page");
	text = memory + page - quick;
	if (fread(text, 1, quick, stdin) != quick)
		errx(1, "the input is too short");
	length = quick + fread(memory + 2 * page, 1, page, stdin);

	copy.dst = (uintptr_t)memory + page;
	copy.src = copy.dst + page;
	missing.range = (struct uffdio_range){ copy.dst, page };
	CHECKED_IOCTL(faults, UFFDIO_API, &(struct uffdio_api){ .api = UFFD_API });
	CHECKED_IOCTL(faults, UFFDIO_REGISTER, &missing);

	server = fork();
	if (server < 0)
		err(1, "fork");
	if (!server)
		serve_fault(faults, command, &copy);
	close(faults);

	written = write(STDOUT_FILENO, text, length);
	if (written != length)
		warn("cannot write");
	if (waitpid(server, &status, 0) < 0 || status)
		errx(3, "the command failed, or was held up for %d s", TIME_LIMIT_S);
	if (written != length)
		exit(1);
}

const struct verb slow_write_verbs[] = {
	{ "slow-write", slow_write },
	{ }
};
