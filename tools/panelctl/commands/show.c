// SPDX-License-Identifier: GPL-2.0-only
/* Show a picture, or play an animation, through /dev/fbN. */
#include "commands.h"

/* If decoding cannot keep up, a frame is shown this often, and the rest play late. */
#define LONGEST_GAP_US	250000
#define LONGEST_LAG_US	1000000

/* An animation whose frames are known to be whole. */
struct playback {
	struct picture_box box;
	bool loop;
	size_t size;
	uint8_t bytes[];
};

/* Open a display's node to draw on it, and get the console out of the way. */
int frame_open(struct target *target, int *fd)
{
	const struct display *display = &target->display;
	int status = target_open_node(target, fd);

	if (status || !panel_has(target->panel, FEATURE_PIXELS))
		return status;

	if (fb_has_master(*fd)) {
		close(*fd);
		return failure("%s: another program is showing its picture through %s",
			       display->name, display->card);
	}
	console_yield(target, true);

	return 0;
}

static int write_frame(struct target *target, void *pixels)
{
	struct area whole = frame_area(target);
	int fd, status = frame_open(target, &fd);

	if (status)
		return status;

	status = blame(frame_write(fd, &whole, pixels), "%s", target->display.name);
	close(fd);
	if (!status)
		display_sync(&target->display);

	return status;
}

/* The whole of /dev/fbN, with the colour of --background. */
struct picture_box frame_box(const struct request *request)
{
	uint16_t background = option_colour(request, "background", 0);
	struct area whole;

	try_step(request->batch, channel_open(request->batch->target));
	whole = frame_area(request->batch->target);

	return (struct picture_box){ whole.width, whole.height, true, background };
}

/* @picture fills the frame_box(). */
void frame_add(const struct request *request, const struct picture *picture)
{
	batch_action(request->batch, write_frame, picture->pixels,
		     picture->width * picture->height * sizeof(*picture->pixels));
}

static int write_canvas(int fd, const struct animation *animation, const struct picture_box *box)
{
	const struct area whole = { 0, 0, box->width, box->height };
	struct picture picture;
	int status;

	if (animation_picture(animation, box, &picture) || picture_centre(&picture, box))
		status = out_of_memory();
	else
		status = frame_write(fd, &whole, picture.pixels);
	free(picture.pixels);

	return status;
}

/* A frame is skipped if its time is over before the link has sent the one before it. */
static int play_frames(const struct target *target, int fd, struct animation *animation,
		       const struct playback *playback)
{
	long long due = monotonic_us(), shown_at = 0;
	bool last = false;
	int status = 0;

	while (!status && !last) {
		const char *fault = animation_next(animation);

		if (fault)
			return failure("%s", fault);

		last = !animation->next && !playback->loop;
		due = MAX(due, monotonic_us() - LONGEST_LAG_US);
		sleep_until_us(due);
		due += animation->delay_ms * 1000LL;

		if (last || ((monotonic_us() < due || monotonic_us() > shown_at + LONGEST_GAP_US) &&
			     frame_is_shown_by(target, due))) {
			status = write_canvas(fd, animation, &playback->box);
			shown_at = monotonic_us();
		}
	}

	return status;
}

static int play(struct target *target, void *context)
{
	struct playback *playback = context;
	struct animation animation = { playback->bytes, playback->size };
	int fd, status = frame_open(target, &fd);

	if (status)
		return status;

	status = animation_open(&animation) ? out_of_memory() :
					      play_frames(target, fd, &animation, playback);
	animation_close(&animation);
	close(fd);
	if (!status)
		display_sync(&target->display);

	return blame(status, "%s", target->display.name);
}

/* This takes the animation's bytes, so that there are never three copies. */
static void add_playback(struct batch *batch, struct animation *animation,
			 const struct playback *settings)
{
	size_t size = sizeof(*settings) + animation->size;
	struct playback *playback = realloc(animation->bytes, size);

	try_step(batch, playback ? 0 : out_of_memory());
	if (!playback)
		return;

	animation->bytes = (uint8_t *)playback;
	memmove(playback->bytes, playback, animation->size);
	*playback = *settings;
	batch_action(batch, play, playback, size);
}

void show_prepare(const struct request *request, struct batch *batch)
{
	struct picture_box box = frame_box(request);
	struct animation animation = { };
	struct picture picture = { };

	box.fit = option_choice(request, "fit", FIT_CONTAIN);
	if (option_text(request, "dither"))
		box.dither = setting_read(&batch->target->display, "panel/colours") == 256 ?
			     DITHER_RGB332 : DITHER_RGB565;

	try_step(batch, load_frames(request->operands[0], &box, &picture, &animation));
	if (animation.frames > 1 && !batch->status) {
		add_playback(batch, &animation, &(struct playback){
			box, option_text(request, "loop"), animation.size
		});
	} else {
		try_step(batch, picture_centre(&picture, &box) ? out_of_memory() : 0);
		frame_add(request, &picture);
	}
	free(animation.bytes);
	free(picture.pixels);
}
