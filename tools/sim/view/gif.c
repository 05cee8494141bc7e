// SPDX-License-Identifier: GPL-2.0-only
/* Record an animated GIF. Each frame holds only what has changed, in a palette of its own. */
#include <fcntl.h>
#include <gif_lib.h>

#include "view.h"

#define COLOURS		256
#define UNCHANGED	0	/* the transparent index */
#define TABLE_BITS	10

#define NS_PER_DELAY	(NS_PER_S / 100)
#define MIN_DELAY	5	/* browsers slow down frames that are much shorter */

/* The last picture stays for this long before the recording starts again. */
#define LAST_NS		(2 * NS_PER_S)

static GifFileType *gif;
static const char *gif_path;

/* What the file shows so far, and the next frame. That waits until its duration is known. */
static struct canvas written, waiting;
static uint64_t waiting_since_ns;

static void check(int result)
{
	if (result == GIF_ERROR)
		errx(1, "cannot write %s: %s", gif_path, GifErrorString(gif->Error));
}

/* Index the pixels that have changed, by the bits in @mask. Returns false for too many colours. */
static bool index_pixels(struct rect rect, uint32_t mask, GifColorType *colours, uint8_t *indices)
{
	struct { uint32_t key; uint8_t index; } table[1 << TABLE_BITS] = {};
	int count = 1;

	for (int i = 0; i < rect.width * rect.height; i++) {
		int at = (rect.y + i / rect.width) * waiting.width + rect.x + i % rect.width;
		uint32_t pixel = waiting.pixels[at], key = pixel & mask;
		unsigned int place = key * 0x61c88647U >> (32 - TABLE_BITS);

		indices[i] = UNCHANGED;
		if (pixel == written.pixels[at])
			continue;

		while (table[place].index && table[place].key != key)
			place = (place + 1) % (1 << TABLE_BITS);
		if (!table[place].index) {
			if (count == COLOURS)
				return false;
			colours[count] = (GifColorType){ pixel >> 16, pixel >> 8, pixel };
			table[place].key = key;
			table[place].index = count++;
		}
		indices[i] = table[place].index;
	}

	return true;
}

static void write_waiting(uint64_t until_ns)
{
	struct rect rect = canvas_difference(&waiting, &written, 0, waiting.height);
	uint64_t delay = until_ns / NS_PER_DELAY - waiting_since_ns / NS_PER_DELAY;
	GraphicsControlBlock control = { DISPOSE_DO_NOT, false, MIN(delay, UINT16_MAX), UNCHANGED };
	GifColorType colours[COLOURS] = {};
	ColorMapObject map = { COLOURS, 8, false, colours };
	uint32_t mask = 0xffffff;
	uint8_t extension[4], *indices;

	/* A change may have been undone at once, but its time must still pass. */
	if (!rect.height)
		rect = (struct rect){ 0, 0, 1, 1 };

	indices = malloc(rect.width * rect.height);
	if (!indices)
		err(1, "cannot write %s", gif_path);

	/* Give up a bit of blue, of red and of green in turn. */
	for (int bit = 0; !index_pixels(rect, mask, colours, indices); bit++)
		mask &= ~(1U << (bit % 3 * 16 % 24 + bit / 3));

	EGifGCBToExtension(&control, extension);
	check(EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, sizeof(extension), extension));
	check(EGifPutImageDesc(gif, rect.x, rect.y, rect.width, rect.height, false, &map));
	check(EGifPutLine(gif, indices, rect.width * rect.height));
	free(indices);

	memcpy(written.pixels, waiting.pixels, waiting.width * waiting.height * sizeof(uint32_t));
}

static void start(const char *path, const struct canvas *canvas)
{
	static const uint8_t for_ever[] = { 1, 0, 0 };
	int error, fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);

	/* The library would make a file that only its owner can read. */
	if (fd < 0)
		err(1, "cannot write %s", path);

	gif_path = path;
	gif = EGifOpenFileHandle(fd, &error);
	if (!gif)
		errx(1, "cannot write %s: %s", path, GifErrorString(error));

	EGifSetGifVersion(gif, true);
	check(EGifPutScreenDesc(gif, canvas->width, canvas->height, 8, 0, NULL));
	check(EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE));
	check(EGifPutExtensionBlock(gif, strlen("NETSCAPE2.0"), "NETSCAPE2.0"));
	check(EGifPutExtensionBlock(gif, sizeof(for_ever), for_ever));
	check(EGifPutExtensionTrailer(gif));

	/* No pixel has this value, so all of the first frame counts as changed. */
	canvas_resize(&waiting, canvas->width, canvas->height);
	canvas_resize(&written, canvas->width, canvas->height);
	canvas_fill(&written, (struct rect){ 0, 0, written.width, written.height }, UINT32_MAX);
}

/* A GIF cannot change its size, so a later canvas of another size is cut or padded. */
void gif_add(const char *path, const struct canvas *canvas, uint64_t time_ns)
{
	static struct canvas next;
	bool first = !gif;

	if (first)
		start(path, canvas);

	canvas_resize(&next, waiting.width, waiting.height);
	for (int y = 0; y < MIN(next.height, canvas->height); y++)
		memcpy(next.pixels + y * next.width, canvas->pixels + y * canvas->width,
		       MIN(next.width, canvas->width) * sizeof(uint32_t));

	if (first) {
		waiting_since_ns = time_ns;
	} else if (!canvas_difference(&next, &waiting, 0, next.height).height) {
		return;
	} else if (time_ns - waiting_since_ns >= MIN_DELAY * NS_PER_DELAY) {
		write_waiting(time_ns);
		waiting_since_ns = time_ns;
	}

	memcpy(waiting.pixels, next.pixels, next.width * next.height * sizeof(uint32_t));
}

void gif_finish(uint64_t time_ns)
{
	int error;

	write_waiting(time_ns + LAST_NS);
	if (EGifCloseFile(gif, &error) == GIF_ERROR)
		errx(1, "cannot write %s: %s", gif_path, GifErrorString(error));
}
