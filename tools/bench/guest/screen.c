// SPDX-License-Identifier: GPL-2.0-only
/* Frames from files, and a buffer on the open card to show them in. */
#include <sys/stat.h>

#include "bench.h"

static struct buffer buffer;

/* The one that the next word names. Guest time jumps while /share is read, so read it all now. */
struct clip clip_load(void)
{
	struct clip clip = { .name = next_word() };
	off_t frame_size = subject.pixels * sizeof(*clip.pixels);
	char path[PATH_MAX];
	struct stat status;

	snprintf(path, sizeof(path), "/share/%s-%dx%d.raw", clip.name, subject.width,
		 subject.height);
	if (stat(path, &status))
		err(1, "%s", path);
	if (status.st_size % frame_size || status.st_size < 2 * frame_size)
		errx(1, "%s is not two or more whole frames", basename(path));

	clip.frames = status.st_size / frame_size;
	clip.pixels = load_pixels(path, (size_t)clip.frames * subject.pixels);

	return clip;
}

/* The clip repeats. */
const uint16_t *clip_frame(const struct clip *clip, int number)
{
	return clip->pixels + (size_t)(number % clip->frames) * subject.pixels;
}

uint16_t *screen_pixels(void)
{
	if (!buffer.id) {
		buffer = kms_screen_buffer();
		kms_commit(&buffer);
	}

	return (uint16_t *)buffer.pixels;
}

void screen_draw(const uint16_t *frame)
{
	memcpy(screen_pixels(), frame, subject.pixels * sizeof(*frame));
}

static uint64_t cpu_time_of(void (*call)(const struct buffer *buffer))
{
	uint64_t before = cpu_own_ns();

	call(&buffer);

	return cpu_own_ns() - before;
}

/* By DIRTYFB, with no hint of what changed. Returns the call's CPU time. */
uint64_t screen_present(void)
{
	return cpu_time_of(kms_dirty);
}

/* The same by an atomic commit. */
uint64_t screen_commit(void)
{
	return cpu_time_of(kms_commit);
}

/* The same by one write to the framebuffer device, for which no card may be open. */
uint64_t screen_write(const uint16_t *frame)
{
	uint64_t before = cpu_own_ns();
	int fd = open_or_die(subject.display.node, O_WRONLY);

	write_or_die(fd, frame, subject.pixels * sizeof(*frame));
	close(fd);

	return cpu_own_ns() - before;
}

void screen_show(const uint16_t *frame, const char *what)
{
	screen_draw(frame);
	screen_present();
	glass_expect(frame, what);
}
