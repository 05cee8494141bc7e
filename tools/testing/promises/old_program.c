// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: old_program /dev/fbN [HEX]...
 *
 * A user of the native channel that is never rebuilt against a newer header. It sends each
 * command, and then prints what the channel says of the panel and of its picture.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>

#define IOC_OPEN	0x000046e0
#define IOC_INFO	0x802046e1
#define IOC_COMMAND	0xc02046e2
#define IOC_PICTURE	0x401046e3

static void send_command(int channel, const char *hex)
{
	uint8_t bytes[64], reply[512];
	struct {
		uint64_t bytes, reply;
		uint32_t length, reply_length;
		uint64_t reserved;
	} command = { (uintptr_t)bytes, (uintptr_t)reply, 0, sizeof(reply) };

	printf("%s:", hex);
	for (; *hex; hex += 2)
		if (command.length == sizeof(bytes) || !hex[1] ||
		    sscanf(hex, "%2hhx", bytes + command.length++) != 1)
			errx(2, "'%s' is not a command", hex);

	if (ioctl(channel, IOC_COMMAND, &command))
		printf(" %s", strerrorname_np(errno));
	else
		for (uint32_t i = 0; i < command.reply_length; i++)
			printf(" %02x", reply[i]);
	putchar('\n');
}

static void describe(int channel)
{
	static uint16_t pixels[240 * 320];
	struct {
		char name[16];
		uint32_t width, height, rotation, flags;
	} info;
	struct {
		uint64_t pixels;
		uint32_t length, reserved;
	} picture = { (uintptr_t)pixels };
	size_t count;

	if (ioctl(channel, IOC_INFO, &info))
		err(1, "info");
	printf("%s %ux%u, rotation %u, held %u\n", info.name, info.width, info.height,
	       info.rotation, info.flags & 1);

	count = (size_t)info.width * info.height;
	picture.length = count * sizeof(*pixels);
	if (!count || picture.length > sizeof(pixels))
		errx(1, "no panel had that size");
	if (ioctl(channel, IOC_PICTURE, &picture))
		err(1, "picture");
	printf("corners %04x %04x %04x %04x\n", pixels[0], pixels[info.width - 1],
	       pixels[count - info.width], pixels[count - 1]);
}

int main(int argc, char **argv)
{
	int node, channel;

	if (argc < 2)
		errx(2, "usage: old_program /dev/fbN [HEX]...");
	node = open(argv[1], O_RDWR);
	if (node < 0)
		err(1, "%s", argv[1]);
	channel = ioctl(node, IOC_OPEN);
	if (channel < 0)
		err(1, "open the channel");
	if (fcntl(channel, F_GETFD) != FD_CLOEXEC)
		errx(1, "the channel is not closed on exec");

	for (int i = 2; i < argc; i++)
		send_command(channel, argv[i]);
	describe(channel);

	return 0;
}
