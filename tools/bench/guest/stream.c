// SPDX-License-Identifier: GPL-2.0-only
/*
 * A client that outruns the link. Frames are counted on the glass: no pixel is
 * the same in two of them, so the rate is that at which the pixels change.
 */
#include "bench.h"

#define FRAME_NS	(1000 * NS_PER_MS / 60)
#define WATCH_STRIDE	37	/* every so many pixels are watched; it divides no width */
#define LOOKS_A_REPAINT	50	/* more would only disturb a slow link */
#define SETTLES_A_REPAINT 8

struct stream {
	struct clip clip;
	int width, height;	/* of a window in the middle */
	unsigned int frame;
	uint64_t calls_cpu_ns;
};

struct watch {
	uint16_t seen[MAX_PIXELS / WATCH_STRIDE + 1];
	uint64_t seen_ns[MAX_PIXELS / WATCH_STRIDE + 1];
	int watched;
	/* A fill and the detail that follows it so soon are one change. */
	uint64_t settle_ns;
	/* Changes after the first look that found any, up to the last such look. */
	uint64_t changes, first_ns, last_ns;
	uint64_t stalest_ns;
};

static int window_offset(const struct stream *stream, int x, int y)
{
	return ((subject.height - stream->height) / 2 + y) * subject.width +
	       (subject.width - stream->width) / 2 + x;
}

static void draw_next(struct stream *stream, uint16_t *screen)
{
	const uint16_t *source = clip_frame(&stream->clip, ++stream->frame);

	for (int y = 0; y < stream->height; y++) {
		int offset = window_offset(stream, 0, y);

		tint(screen + offset, source + offset, stream->width, stream->frame);
	}
}

static void look(struct watch *watch, const struct stream *stream)
{
	static uint16_t glass[MAX_PIXELS];
	uint64_t now = now_ns();
	bool first = !watch->watched;
	int changes = 0;

	glass_read(glass, subject.pixels * sizeof(*glass));
	watch->watched = stream->width * stream->height / WATCH_STRIDE;

	for (int i = 0; i < watch->watched; i++) {
		int place = i * WATCH_STRIDE;
		uint16_t pixel = glass[window_offset(stream, place % stream->width,
						     place / stream->width)];

		if (!first)
			watch->stalest_ns = MAX(watch->stalest_ns, now - watch->seen_ns[i]);
		if (first || (pixel != watch->seen[i] &&
			      now - watch->seen_ns[i] > watch->settle_ns)) {
			watch->seen_ns[i] = now;
			changes++;
		}
		watch->seen[i] = pixel;
	}

	if (first || !changes)
		return;
	if (watch->first_ns)
		watch->changes += changes;
	else
		watch->first_ns = now;
	watch->last_ns = now;
}

/* The 8-bit palette has @bits of this channel, which it widens by repeating them. */
static bool is_nearest_level(int shown, int wanted, int width, int bits)
{
	bool is_level = false;

	for (int code = 0; code < 1 << bits; code++) {
		int level = (code << 2 * bits | code << bits | code) >> (3 * bits - width);

		if (abs(level - wanted) < abs(shown - wanted))
			return false;
		is_level |= level == shown;
	}

	return is_level;
}

static void glass_expect_palette(const uint16_t *wanted)
{
	static uint16_t glass[MAX_PIXELS];

	display_sync(&subject.display);
	glass_read(glass, subject.pixels * sizeof(*glass));

	for (int i = 0; i < subject.pixels; i++)
		if (!is_nearest_level(glass[i] >> 11, wanted[i] >> 11, 5, 3) ||
		    !is_nearest_level(glass[i] >> 5 & 63, wanted[i] >> 5 & 63, 6, 3) ||
		    !is_nearest_level(glass[i] & 31, wanted[i] & 31, 5, 2))
			errx(1, "pixel %d is %04x, not the palette's nearest to %04x", i, glass[i],
			     wanted[i]);
}

static void run_stream(struct stream *stream, struct watch *watch, uint64_t duration_ns,
		       double raw_ns)
{
	unsigned int frames_a_look = MAX(raw_ns / FRAME_NS / LOOKS_A_REPAINT, 1);
	uint64_t end = now_ns() + duration_ns;

	while (now_ns() < end) {
		draw_next(stream, screen_pixels());
		stream->calls_cpu_ns += screen_present();
		if (stream->frame % frames_a_look == 0)
			look(watch, stream);
	}
}

/* stream TOPIC CLIP WIDTH HEIGHT COLOURS MS: present a new frame at each vblank. */
static void stream(void)
{
	static struct watch watch;
	const char *topic = next_word();
	struct stream stream = { .clip = clip_load() };
	uint64_t duration_ns, start_ns, cpu_ns;
	struct traffic traffic;
	double raw_ns;
	bool palette;

	stream.width = next_number();
	stream.height = next_number();
	palette = next_number() == 256;
	duration_ns = next_number() * NS_PER_MS;
	if (stream.width > subject.width || stream.height > subject.height)
		errx(2, "the window is larger than the screen");
	raw_ns = baseline_raw_ns(&subject.tariff, stream.width * stream.height);

	screen_draw(clip_frame(&stream.clip, 0));
	screen_present();
	display_sync(&subject.display);
	memset(&watch, 0, sizeof(watch));
	watch.settle_ns = raw_ns / SETTLES_A_REPAINT;
	plans_take();
	traffic_restart();

	cpu_ns = cpu_others_ns();
	start_ns = now_ns();
	run_stream(&stream, &watch, duration_ns, raw_ns);
	duration_ns = now_ns() - start_ns;
	traffic = traffic_read();
	cpu_ns = cpu_others_ns() - cpu_ns + stream.calls_cpu_ns;

	if (palette)
		glass_expect_palette(screen_pixels());
	else
		glass_expect(screen_pixels(), topic);
	if (!watch.changes)
		errx(1, "%s: the glass stood still", topic);

	record(topic, "frame_ns",
	       (double)(watch.last_ns - watch.first_ns) * watch.watched / watch.changes);
	record(topic, "raw_ns", raw_ns);
	record(topic, "offered_ns", (double)duration_ns / stream.frame);
	record(topic, "cpu", cpu_without_model(cpu_ns, &traffic) / duration_ns);
	record(topic, "stalest_ns", watch.stalest_ns);
	record(topic, "worst_plan_ns", plans_take().longest_ns);
	free(stream.clip.pixels);
}

/* calls dirtyfb|commit|write CLIP COUNT: the slowest of so many, at 60 Hz. Write needs no card. */
static void calls(void)
{
	static uint16_t own[MAX_PIXELS];
	const char *kind = next_word();
	struct stream stream = { clip_load(), subject.width, subject.height };
	uint16_t *screen = strcmp(kind, "write") ? screen_pixels() : own;
	uint64_t slowest = 0;

	for (long left = next_number(); left > 0; left--) {
		uint64_t called;

		draw_next(&stream, screen);
		called = now_ns();
		if (screen == own)
			screen_write(screen);
		else if (!strcmp(kind, "commit"))
			screen_commit();
		else
			screen_present();
		slowest = MAX(slowest, now_ns() - called);
		sleep_until(called + FRAME_NS);
	}

	glass_expect(screen, kind);
	record(kind, "slowest_ns", slowest);
	free(stream.clip.pixels);
}

const struct verb stream_verbs[] = {
	{ "stream", stream },
	{ "calls", calls },
	{ }
};
