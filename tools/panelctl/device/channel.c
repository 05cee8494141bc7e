// SPDX-License-Identifier: GPL-2.0-only
/* Send a command through the native channel. */
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "target.h"

/* Does nothing if it is open. */
int channel_open(struct target *target)
{
	int node, status;

	if (target->opened)
		return 0;

	status = target_open_node(target, &node);
	if (status)
		return status;

	target->channel = ioctl(node, SMARTPANEL_IOC_OPEN);
	target->opened = target->channel >= 0;
	if (!target->opened || ioctl(target->channel, SMARTPANEL_IOC_INFO, &target->info)) {
		status = failure("%s: cannot open the native channel: %m", target->display.name);
		channel_close(target);
	}
	close(node);

	return status;
}

void channel_close(struct target *target)
{
	if (target->opened)
		close(target->channel);
	target->opened = false;
}

static int explain(const struct target *target, int error)
{
	char reason[256];

	switch (error) {
	case EINVAL:
		return refuse("the driver does not accept it");
	case EPERM:
		return failure("it needs root (CAP_SYS_RAWIO)");
	case EROFS:
		return failure("the card is set to read-only");
	case EREMOTEIO:
		return failure("the panel refused it (NAK)");
	case ETIMEDOUT:
		return failure("the panel did not answer in time");
	case EIO:
		return failure("the link garbled it");
	case EOPNOTSUPP:
		return failure("this link cannot carry it; see 'panelctl info'");
	case ENODEV:
		return failure("the display was removed");
	case ENOLINK:
		if (display_read(&target->display, "link/reason", reason, sizeof(reason)))
			return failure("the link is offline");
		return failure("the link is offline: %s", reason);
	default:
		return failure("%s", strerror(error));
	}
}

/* Send one command now. After a failure, errno is the driver's. */
int channel_send(struct target *target, const uint8_t *bytes, size_t length, struct reply *reply)
{
	struct smartpanel_native_command command = {
		.bytes = (uintptr_t)bytes,
		.length = length,
		.reply = (uintptr_t)reply->bytes,
		.reply_length = sizeof(reply->bytes),
	};
	int error, status = channel_open(target);
	struct smartpanel_call call;

	if (status)
		return status;

	if (!ioctl(target->channel, SMARTPANEL_IOC_COMMAND, &command)) {
		reply->length = command.reply_length;
		return 0;
	}

	error = errno;
	smartpanel_command_parse(target->panel->set, bytes, length, &call);
	status = blame(explain(target, error), "%s: %s", target->display.name,
		       call.command ? call.command->name : "unknown command");
	errno = error;

	return status;
}
