// SPDX-License-Identifier: GPL-2.0-only
/* Read WebP files, with libwebp. */
#include <webp/demux.h>

#include "media.h"

#define CORRUPT		"the WebP is corrupt"
#define FORMAT_LOSSY	1

/* libwebp shrinks a still picture to this as it decodes, which is ample for any panel. */
#define STILL_PIXELS	2000000

struct webp {
	WebPAnimDecoder *frames;	/* or NULL for a still picture */
	WebPDecoderConfig still;
	int time_ms;			/* at which the last frame ends */
};

/* Returns false if the file is malformed. */
static bool read_header(struct animation *animation, const WebPData *data, bool *animated)
{
	WebPDemuxer *file = WebPDemux(data);
	WebPChunkIterator exif;

	if (!file)
		return false;

	animation->width = WebPDemuxGetI(file, WEBP_FF_CANVAS_WIDTH);
	animation->height = WebPDemuxGetI(file, WEBP_FF_CANVAS_HEIGHT);
	animation->frames = WebPDemuxGetI(file, WEBP_FF_FRAME_COUNT);
	*animated = WebPDemuxGetI(file, WEBP_FF_FORMAT_FLAGS) & ANIMATION_FLAG;
	if (WebPDemuxGetChunk(file, "EXIF", 1, &exif))
		animation->turn = exif_orientation(exif.chunk.bytes, exif.chunk.size);
	WebPDemuxReleaseChunkIterator(&exif);
	WebPDemuxDelete(file);

	return animation->frames;
}

static const char *open_still(struct animation *animation, struct webp *webp)
{
	WebPDecoderOptions *options = &webp->still.options;
	const char *fault = NULL;

	if (WebPGetFeatures(animation->bytes, animation->size, &webp->still.input) ||
	    (uint64_t)animation->width * animation->height > PICTURE_MAX_MEGAPIXELS * 1000000ULL)
		return CORRUPT;

	/* A lossless picture is held whole, even while it is shrunk. */
	if (webp->still.input.format != FORMAT_LOSSY)
		fault = animation_check_size(animation, 0);
	if (fault)
		return fault;

	while (animation->width * animation->height > STILL_PIXELS) {
		animation->width = howmany(animation->width, 2);
		animation->height = howmany(animation->height, 2);
		options->use_scaling = true;
	}
	options->scaled_width = animation->width;
	options->scaled_height = animation->height;
	webp->still.output.colorspace = MODE_RGBA;

	return NULL;
}

static const char *webp_open(struct animation *animation)
{
	const WebPData data = { animation->bytes, animation->size };
	struct webp *webp = calloc(1, sizeof(*webp));
	const char *fault;
	bool animated;

	animation->decoder = webp;
	if (!webp || !WebPInitDecoderConfig(&webp->still))
		return DECODE_NO_MEMORY;
	if (le32_at(data.bytes + 4) > data.size - 8)
		return DECODE_TRUNCATED;
	if (!read_header(animation, &data, &animated))
		return CORRUPT;
	if (!animated)
		return open_still(animation, webp);

	/* libwebp copies the whole canvas for each frame. */
	fault = animation_check_size(animation, (uint64_t)animation->width * animation->height *
						animation->frames);
	if (fault)
		return fault;

	webp->frames = WebPAnimDecoderNew(&data, NULL);

	return webp->frames ? NULL : CORRUPT;
}

static const char *webp_next(struct animation *animation)
{
	struct webp *webp = animation->decoder;
	int start_ms = animation->next ? webp->time_ms : 0;
	uint8_t *canvas;

	if (!webp->frames) {
		VP8StatusCode status = WebPDecode(animation->bytes, animation->size, &webp->still);

		animation->canvas = webp->still.output.u.RGBA.rgba;
		if (status == VP8_STATUS_OUT_OF_MEMORY)
			return DECODE_NO_MEMORY;
		return status == VP8_STATUS_OK ? NULL : CORRUPT;
	}

	if (!animation->next)
		WebPAnimDecoderReset(webp->frames);
	if (!WebPAnimDecoderGetNext(webp->frames, &canvas, &webp->time_ms))
		return CORRUPT;

	animation->canvas = canvas;
	animation->delay_ms = (unsigned int)webp->time_ms - start_ms;

	return NULL;
}

static void webp_close(struct animation *animation)
{
	struct webp *webp = animation->decoder;

	WebPAnimDecoderDelete(webp->frames);
	WebPFreeDecBuffer(&webp->still.output);
	free(webp);
}

const struct animation_format webp_format = { webp_open, webp_next, webp_close };
