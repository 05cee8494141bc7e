// SPDX-License-Identifier: GPL-2.0-only
/* The native channel, without panelctl's own checks before it. */
#include <errno.h>
#include <grp.h>
#include <linux/capability.h>
#include <sched.h>
#include <sys/syscall.h>

#include "client.h"
#include "uapi/smartpanel_native.h"

static int channel;

/* Returns 0 or an errno. @reply_length is the room at @reply, and then what it holds. */
int native_send(const uint8_t *bytes, size_t length, uint8_t *reply, uint32_t *reply_length)
{
	struct smartpanel_native_command command = {
		(uintptr_t)bytes, (uintptr_t)reply, length, *reply_length
	};

	if (ioctl(channel, SMARTPANEL_IOC_COMMAND, &command))
		return errno;
	*reply_length = command.reply_length;

	return 0;
}

/* native NODE: open its channel. */
static void native(void)
{
	int node = open_or_die(next_word(), O_RDWR);

	channel = ioctl(node, SMARTPANEL_IOC_OPEN);
	if (channel < 0)
		err(1, "SMARTPANEL_IOC_OPEN");
	close(node);
}

/* channel NODE: the same, from the channel's own node. */
static void open_channel(void)
{
	channel = open_or_die(next_word(), O_RDWR);
}

/* reading NODE: the same from either node, which is opened for reading only. */
static void open_for_reading(void)
{
	int node = open_or_die(next_word(), O_RDONLY);

	channel = ioctl(node, SMARTPANEL_IOC_OPEN);
	if (channel < 0)
		channel = node;
}

/* native-at-once NODE: the same as "native", the moment that the node can be opened. */
static void native_at_once(void)
{
	const char *path = next_word();
	int node, tries = 100000;

	if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }))
		err(1, "sched_setscheduler");
	while ((node = open(path, O_RDWR | O_CLOEXEC)) < 0 && --tries)
		usleep(50);

	channel = ioctl(node, SMARTPANEL_IOC_OPEN);
	if (channel < 0)
		err(1, "SMARTPANEL_IOC_OPEN");
	close(node);
}

static void native_info(void)
{
	struct smartpanel_native_info info;

	CHECKED_IOCTL(channel, SMARTPANEL_IOC_INFO, &info);
	printf("%s %ux%u %u%s\n", info.name, info.width, info.height, info.rotation,
	       info.flags & SMARTPANEL_INFO_HELD ? " held" : "");
}

/* native-picture BYTES: print the last that a client drew. */
static void native_picture(void)
{
	struct smartpanel_native_picture picture = { .length = next_number() };
	void *pixels = malloc(picture.length);

	picture.pixels = (uintptr_t)pixels;
	CHECKED_IOCTL(channel, SMARTPANEL_IOC_PICTURE, &picture);
	fwrite(pixels, 1, picture.length, stdout);
	free(pixels);
}

/* send HEX: print a line with the reply in hex, or with the error's name. */
static void send_hex(void)
{
	uint8_t bytes[1024], reply[SMARTPANEL_MAX_REPLY];
	uint32_t length = 0, reply_length = sizeof(reply);
	int error;

	for (const char *hex = next_word(); *hex; hex += 2)
		if (length == sizeof(bytes) || !hex[1] ||
		    sscanf(hex, "%2hhx", bytes + length++) != 1)
			errx(2, "'%s' is not a command", hex);

	error = native_send(bytes, length, reply, &reply_length);
	for (uint32_t i = 0; !error && i < reply_length; i++)
		printf("%02x", reply[i]);
	puts(error ? strerrorname_np(error) : "");
}

static void try_command(struct smartpanel_native_command command)
{
	int failed = ioctl(channel, SMARTPANEL_IOC_COMMAND, &command);

	printf("%s ", failed ? strerrorname_np(errno) : "ok");
}

/* native-misuse OPCODE LENGTH: of a command with a reply. Print the errors of malformed calls. */
static void native_misuse(void)
{
	uint8_t bytes[2] = { next_number() }, reply[SMARTPANEL_MAX_REPLY];
	uintptr_t in = (uintptr_t)bytes, out = (uintptr_t)reply;
	uint32_t length = next_number();

	try_command((struct smartpanel_native_command){ in, out, length, sizeof(reply), 1 });
	try_command((struct smartpanel_native_command){ in, out, 0, sizeof(reply) });
	try_command((struct smartpanel_native_command){ in, out, UINT32_MAX, sizeof(reply) });
	try_command((struct smartpanel_native_command){ 0, out, length, sizeof(reply) });
	try_command((struct smartpanel_native_command){ in, out, length, 1 });
	puts(ioctl(channel, _IO('F', 0xef)) ? strerrorname_np(errno) : "ok");
}

/* unprivileged: go on without any capability. */
static void unprivileged(void)
{
	struct __user_cap_header_struct header = { _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {};

	if (syscall(SYS_capset, &header, none))
		err(1, "capset");
}

/* user UID: go on as that user, with the files that are open. */
static void become_user(void)
{
	uid_t user = next_number();

	if (setgroups(0, NULL) || setgid(user) || setuid(user))
		err(1, "cannot become user %u", user);
}

const struct verb native_verbs[] = {
	{ "native", native },
	{ "channel", open_channel },
	{ "reading", open_for_reading },
	{ "user", become_user },
	{ "native-at-once", native_at_once },
	{ "native-info", native_info },
	{ "native-picture", native_picture },
	{ "native-misuse", native_misuse },
	{ "send", send_hex },
	{ "unprivileged", unprivileged },
	{ }
};
