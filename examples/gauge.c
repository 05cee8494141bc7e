// SPDX-License-Identifier: GPL-2.0-only
/*
 * A gauge, drawn with the MOTG's own commands through the native channel.
 *
 *	cc -I drivers/include/uapi -o gauge examples/gauge.c
 *	./gauge /dev/smartpanel/motg128-native 70
 */
#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "smartpanel_native.h"

/* These opcodes are from the datasheet. */
#define ERASE		0x45
#define RECTANGLE	0x72

#define GREY		0x4208
#define GREEN		0x07e0

/* A command is its opcode and its data. The driver adds the framing, and checks the ranges. */
static void send_command(int channel, const __u8 *bytes, size_t length)
{
	__u8 reply[SMARTPANEL_MAX_REPLY];
	struct smartpanel_native_command command = {
		.bytes = (uintptr_t)bytes,
		.length = length,
		.reply = (uintptr_t)reply,
		.reply_length = sizeof(reply),
	};

	if (ioctl(channel, SMARTPANEL_IOC_COMMAND, &command))
		err(1, "command %02x", bytes[0]);
}

static void draw_bar(int channel, const struct smartpanel_native_info *info, long percent,
		     __u16 colour)
{
	const __u8 rectangle[] = {
		RECTANGLE, 0, info->height / 3, (info->width - 1) * percent / 100,
		2 * info->height / 3, colour >> 8, colour & 0xff,
	};

	send_command(channel, rectangle, sizeof(rectangle));
}

int main(int argc, char **argv)
{
	struct smartpanel_native_info info;
	long percent;
	int channel;
	char *end;

	if (argc != 3)
		errx(2, "usage: gauge NODE PERCENT");

	percent = strtol(argv[2], &end, 10);
	if (end == argv[2] || *end || percent < 0 || percent > 100)
		errx(2, "'%s' is no number from 0 to 100", argv[2]);

	channel = open(argv[1], O_RDWR);
	if (channel < 0 || ioctl(channel, SMARTPANEL_IOC_INFO, &info))
		err(1, "%s", argv[1]);
	if (strncmp(info.name, "motg", 4))
		errx(1, "the %s has other commands", info.name);

	send_command(channel, (const __u8[]){ ERASE }, 1);
	draw_bar(channel, &info, 100, GREY);
	draw_bar(channel, &info, percent, GREEN);

	return 0;
}
