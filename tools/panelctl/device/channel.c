// SPDX-License-Identifier: GPL-2.0-only
/* Send a command through the native channel. */
#include "device.h"

/* Older modules have no /dev/smartpanelN, and a user may have rights to /dev/fbN alone. */
static int open_through_fb(struct target *target)
{
	int fb, status = target_open_node(target, &fb);

	if (status)
		return status;

	target->channel = ioctl(fb, SMARTPANEL_IOC_OPEN);
	close(fb);

	return 0;
}

/* Does nothing if the channel is open already. */
int channel_open(struct target *target)
{
	int status = 0;

	if (target->opened)
		return 0;

	target->channel = open(target->display.native, O_RDWR | O_CLOEXEC);
	if (target->channel < 0 && (errno == ENOENT || errno == EACCES || errno == EPERM)) {
		status = open_through_fb(target);
		if (status)
			return status;
	}

	target->opened = target->channel >= 0;
	if (!target->opened || ioctl(target->channel, SMARTPANEL_IOC_INFO, &target->info)) {
		status = failure("%s: cannot open the native channel: %m", target->display.name);
		channel_close(target);
	}

	return status;
}

void channel_close(struct target *target)
{
	if (target->opened)
		close(target->channel);
	target->opened = false;
}

static int explain(const struct target *target)
{
	char reason[256];

	switch (target->error) {
	case EINVAL:
		return refuse("the driver does not accept it");
	case EPERM:
		return failure("it needs root (CAP_SYS_RAWIO)");
	case EROFS:
		return failure("the card is set to read-only");
	case EACCES:
		return failure("this user may only read the display");
	case EBUSY:
		return failure("another user's program has the display; see 'panelctl doctor'");
	case EUCLEAN:
		return failure("sectors of the card may be harmed, so it takes no writes; %s",
			       "see 'panelctl doctor'");
	case EILSEQ:
		return failure("its data spell a write to the card or the flash, %s",
			       "which one lost byte would set off");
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
		return failure("%s", strerror(target->error));
	}
}

/* Send one command now. This sets &target.error and, on success, &target.reply. */
int channel_send(struct target *target, const uint8_t *bytes, size_t length)
{
	struct smartpanel_native_command command = {
		.bytes = (uintptr_t)bytes,
		.length = length,
		.reply = (uintptr_t)target->reply.bytes,
		.reply_length = sizeof(target->reply.bytes),
	};
	int status = channel_open(target);
	struct smartpanel_call call;

	target->error = 0;
	if (status)
		return status;

	if (!ioctl(target->channel, SMARTPANEL_IOC_COMMAND, &command)) {
		target->reply.length = command.reply_length;
		return 0;
	}

	target->error = errno;
	smartpanel_command_parse(target->panel->set, bytes, length, &call);

	return blame(explain(target), "%s: %s", target->display.name,
		     call.command ? call.command->name : "unknown command");
}

/* Get the driver's copy of the whole last frame, and refresh &target.info. */
int channel_get_picture(struct target *target, uint16_t *pixels)
{
	struct smartpanel_native_picture request = {
		.pixels = (uintptr_t)pixels,
		.length = target->info.width * target->info.height * sizeof(*pixels),
	};

	if (ioctl(target->channel, SMARTPANEL_IOC_PICTURE, &request) ||
	    ioctl(target->channel, SMARTPANEL_IOC_INFO, &target->info))
		return errno == EBUSY ? failure("another user's program has the display") :
					failure("cannot get the driver's copy: %m");

	return 0;
}
