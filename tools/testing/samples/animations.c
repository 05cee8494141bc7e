// SPDX-License-Identifier: GPL-2.0-only
#include "samples.h"

#include <gif_lib.h>
#include <webp/encode.h>
#include <webp/mux.h>

static unsigned int colour_at(const struct sample_frame *frame, int x, int y, int width, int height)
{
	return frame->colour < 4 ? frame->colour : sample_quarter(x, y, width, height);
}

static int write_bytes(GifFileType *gif, const u8 *bytes, int count)
{
	return fwrite(bytes, 1, count, gif->UserData);
}

static void put_gif_frame(GifFileType *gif, const struct sample_frame *frame)
{
	static const int firsts[] = { 0, 4, 2, 1 }, steps[] = { 8, 8, 4, 2 };
	GraphicsControlBlock control = {
		frame->disposal, false, frame->delay_ms / 10, frame->transparent ? 1 : -1
	};
	u8 row[1024];

	EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, EGifGCBToExtension(&control, row), row);
	EGifPutImageDesc(gif, frame->x, frame->y, frame->width, frame->height, frame->interlaced,
			 NULL);
	for (int pass = 0; pass < (frame->interlaced ? 4 : 1); pass++) {
		for (int y = firsts[pass]; y < frame->height;
		     y += frame->interlaced ? steps[pass] : 1) {
			for (int x = 0; x < frame->width; x++)
				row[x] = colour_at(frame, x, y, frame->width, frame->height);
			EGifPutLine(gif, row, frame->width);
		}
	}
}

void sample_gif(FILE *file, int width, int height, struct sample_animation kind)
{
	ColorMapObject *map = GifMakeMapObject(4, (const GifColorType *)sample_colours);
	GifFileType *gif = EGifOpen(file, write_bytes, NULL);

	EGifSetGifVersion(gif, true);
	EGifPutScreenDesc(gif, width, height, 8, 0, map);
	for (int i = 0; i < kind.count; i++)
		put_gif_frame(gif, &kind.frames[i % kind.period]);
	EGifCloseFile(gif, NULL);
	GifFreeMapObject(map);
}

/* With one frame, libwebp writes a still picture. */
void sample_webp(FILE *file, int width, int height, struct sample_animation kind)
{
	WebPMux *mux = WebPMuxNew();
	u8 *pixels = calloc(width * height, 4);
	WebPData whole;

	for (int i = 0; i < kind.count; i++) {
		const struct sample_frame *frame = &kind.frames[i % kind.period];
		WebPMuxFrameInfo info = {
			.duration = frame->delay_ms, .id = WEBP_CHUNK_ANMF,
			.blend_method = WEBP_MUX_NO_BLEND
		};
		u8 *bytes;

		for (int at = 0; at < width * height; at++) {
			unsigned int colour = colour_at(frame, at % width, at / width, width,
							height);

			memcpy(pixels + 4 * at, sample_colours[colour], 3);
			pixels[4 * at + 3] = frame->transparent && colour == 1 ? 0 : 255;
		}
		info.bitstream.size = WebPEncodeLosslessRGBA(pixels, width, height, 4 * width,
							     &bytes);
		info.bitstream.bytes = bytes;
		WebPMuxPushFrame(mux, &info, true);
		WebPFree(bytes);
	}

	WebPMuxSetAnimationParams(mux, &(struct WebPMuxAnimParams){ });
	WebPMuxAssemble(mux, &whole);
	fwrite(whole.bytes, 1, whole.size, file);
	WebPDataClear(&whole);
	WebPMuxDelete(mux);
	free(pixels);
}
