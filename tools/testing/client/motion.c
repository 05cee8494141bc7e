// SPDX-License-Identifier: GPL-2.0-only
/* Streams of frames on the open card. Each verb prints "key value" lines. */
#include <sched.h>
#include <sys/param.h>
#include <wchar.h>

#include "kms.h"

#define RED		0xf800
#define GREEN		0x07e0
#define BLUE		0x001f
#define UNFINISHED	0xf81f
#define TINT_STEP	0x4a6b	/* odd, and large in each channel */

static size_t screen_pixels(void)
{
	return kms_mode.hdisplay * kms_mode.vdisplay;
}

static void fill(const struct buffer *buffer, uint16_t colour)
{
	wmemset((wchar_t *)buffer->pixels, colour * 0x10001U, screen_pixels() / 2);
}

static bool glass_holds(const char *glass, uint16_t colour)
{
	uint16_t *pixels = load_pixels(glass, screen_pixels());
	size_t i = 0;

	while (i < screen_pixels() && pixels[i] != colour)
		i++;
	free(pixels);

	return i < screen_pixels();
}

/*
 * red-blue-green FLIPS GLASS: flip between red and blue, then to green. The
 * buffer that is off the screen spends each frame in a colour of its own, which
 * must never show in the file GLASS.
 */
static void red_blue_green(void)
{
	struct buffer buffers[] = { kms_screen_buffer(), kms_screen_buffer() };
	long flips = next_number();
	const char *glass = next_word();
	uint64_t green_ns = 0;

	fill(&buffers[1], BLUE);
	kms_commit(&buffers[1]);

	for (long i = 0; i <= flips; i++) {
		fill(&buffers[i % 2], i == flips ? GREEN : i % 2 ? BLUE : RED);
		green_ns = now_ns();
		kms_flip(&buffers[i % 2]);
		kms_await_event();

		fill(&buffers[(i + 1) % 2], UNFINISHED);
		usleep(8000);
		if (glass_holds(glass, UNFINISHED))
			errx(1, "an unfinished buffer is on the glass");
	}

	printf("green_ns %ju\n", (uintmax_t)green_ns);
}

static void flip_to(const struct buffer *buffer, uint16_t colour)
{
	fill(buffer, colour);
	kms_flip(buffer);
	kms_await_event();
}

/*
 * red-then-green US: flip to red that long after a vblank, and to green at the next one. Pairs
 * of red and blue go first, as a driver may afford to leave only a few plans for a newer frame.
 */
static void red_then_green(void)
{
	struct buffer buffers[] = { kms_screen_buffer(), kms_screen_buffer() };
	long rest = next_number();
	uint64_t green_ns = 0;

	/* The driver's worker must not keep this task from its moment. */
	if (sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &(struct sched_param){ 1 }))
		err(1, "SCHED_FIFO");

	kms_commit(&buffers[1]);
	for (int pairs = 16; pairs; pairs--) {
		usleep(rest);
		flip_to(&buffers[0], RED);
		green_ns = now_ns();
		flip_to(&buffers[1], pairs > 1 ? BLUE : GREEN);
	}

	printf("green_ns %ju\n", (uintmax_t)green_ns);
}

/* Wait for a flip's event, and check it against the one before. */
static void await_next_vblank(struct drm_event_vblank *last)
{
	struct drm_event_vblank event = kms_await_event();
	int64_t us = event.tv_sec * 1000000LL + event.tv_usec;
	int64_t since_last = us - (last->tv_sec * 1000000LL + last->tv_usec);

	if (event.sequence <= last->sequence || since_last < 1000000 / kms_mode.vrefresh - 1)
		errx(1, "a flip event came %jd us after the last", (intmax_t)since_last);
	if (llabs((int64_t)(now_ns() / 1000) - us) > 50000)
		errx(1, "a flip event's time is not CLOCK_MONOTONIC");

	*last = event;
}

/* stream dirty|flip MS: send frames in which every pixel changes, as fast as they are taken. */
static void stream(void)
{
	struct buffer buffers[] = { kms_screen_buffer(), kms_screen_buffer() };
	bool flips = !strcmp(next_word(), "flip");
	uint64_t duration = next_number() * 1000000, start, called, slowest = 0;
	struct drm_event_vblank last = {};
	unsigned int frames = 0;

	fill(&buffers[0], 0);
	kms_commit(&buffers[0]);

	start = now_ns();
	do {
		const struct buffer *buffer = &buffers[++frames % 2 && flips];

		fill(buffer, frames);
		called = now_ns();
		if (flips) {
			kms_flip(buffer);
			await_next_vblank(&last);
		} else {
			kms_dirty(buffer);
		}
		slowest = MAX(slowest, now_ns() - called);
	} while (now_ns() - start < duration);

	if (kms_event_within(50))
		errx(1, "there were more events than flips");

	printf("frames %u\nslowest_us %ju\nlast_frame_ns %ju\n", frames, (uintmax_t)slowest / 1000,
	       (uintmax_t)called);
}

/* Shift the colours, so that each frame of a stream is new all over, yet keeps its detail. */
void tint(uint16_t *to, const uint16_t *from, size_t count, unsigned int frame)
{
	for (size_t i = 0; i < count; i++)
		to[i] = from[i] + frame * TINT_STEP;
}

/* stream-picture FILE MS: show it in ever new tints, and write the last one back to FILE. */
static void stream_picture(void)
{
	struct buffer buffer = kms_screen_buffer();
	const char *path = next_word();
	uint16_t *picture = load_pixels(path, screen_pixels());
	uint64_t end = now_ns() + next_number() * 1000000;
	ssize_t size = screen_pixels() * sizeof(*picture);
	unsigned int frames = 0;

	kms_commit(&buffer);
	do {
		tint((uint16_t *)buffer.pixels, picture, screen_pixels(), ++frames);
		kms_dirty(&buffer);
	} while (now_ns() < end);

	if (write(open_or_die(path, O_WRONLY), buffer.pixels, size) != size)
		err(1, "%s", path);
	free(picture);
	printf("frames %u\n", frames);
}

const struct verb motion_verbs[] = {
	{ "red-blue-green", red_blue_green },
	{ "red-then-green", red_then_green },
	{ "stream", stream },
	{ "stream-picture", stream_picture },
	{ }
};
