/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ULCD320_PROTOCOL_H
#define ULCD320_PROTOCOL_H

#include <linux/kfifo.h>
#include <linux/wait.h>

#include "fourd.h"

struct serdev_device;

#define ULCD320_WIDTH		240
#define ULCD320_HEIGHT		320

/* The most pixel data in one image. */
#define ULCD320_STRIP_BYTES	(12 * 2 * ULCD320_WIDTH)
#define ULCD320_IMAGE_HEADER	8

/* 8N1 */
#define ULCD320_BITS_PER_BYTE	10

/**
 * struct ulcd320_port - the host's end of the link
 * @serdev: the UART
 * @counters: where its traffic is counted
 * @baud: its present rate
 * @input: bytes from the panel, with one writer and one reader
 * @input_wait: woken when @input grows
 * @strip: an image command
 */
struct ulcd320_port {
	struct serdev_device *serdev;
	struct smartpanel_counters *counters;
	u32 baud;
	DECLARE_KFIFO(input, u8, 16);
	wait_queue_head_t input_wait;
	u8 strip[ULCD320_IMAGE_HEADER + ULCD320_STRIP_BYTES];
};

void ulcd320_port_init(struct ulcd320_port *port, struct serdev_device *serdev,
		       struct smartpanel_counters *counters);
void ulcd320_receive(struct ulcd320_port *port, const u8 *bytes, size_t length);
int ulcd320_set_baud(struct ulcd320_port *port, u32 baud);

int ulcd320_autobaud(struct ulcd320_port *port);
int ulcd320_command(struct ulcd320_port *port, const u8 *command, unsigned int length);
int ulcd320_get_version(struct ulcd320_port *port, struct fourd_version *version);
int ulcd320_read_pixel(struct ulcd320_port *port, const struct fourd_command *command, u16 *pixel);
int ulcd320_send_image(struct ulcd320_port *port, const struct fourd_command *header,
		       const struct smartpanel_image *image, unsigned int pixel_bytes);

#endif
