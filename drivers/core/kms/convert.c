// SPDX-License-Identifier: GPL-2.0-only
/* Convert, mirror and rotate a client's pixels into the wanted picture. */
#include <linux/iosys-map.h>

#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "kms.h"

/* Where on the glass a pixel of the mode lies, and how far on its right neighbour is. */
static u16 *smartpanel_locate(const struct smartpanel_kms *kms, int x, int y, int *step)
{
	const struct smartpanel_scene *scene = kms->scene;
	int width = scene->width, height = scene->height;

	*step = scene->mirrored ? -1 : 1;
	if (scene->mirrored)
		x = kms->mode.hdisplay - 1 - x;

	switch (scene->rotation) {
	case 90:
		*step *= width;
		return scene->wanted + x * width + (width - 1 - y);
	case 180:
		*step *= -1;
		return scene->wanted + (height - 1 - y) * width + (width - 1 - x);
	case 270:
		*step *= -width;
		return scene->wanted + (height - 1 - x) * width + y;
	default:
		return scene->wanted + y * width + x;
	}
}

/* Write @area of a framebuffer to @out as little-endian RGB565, in rows as long as the glass's. */
static void smartpanel_to_rgb565(struct smartpanel_kms *kms, void *out,
				 const struct iosys_map *pixels, const struct drm_framebuffer *fb,
				 const struct drm_rect *area)
{
	size_t size = smartpanel_kms_size(kms->scene->width, kms->scene->height);
	struct drm_format_conv_state state =
		DRM_FORMAT_CONV_STATE_INIT_PREALLOCATED(kms->conversion_buffer, size);
	unsigned int pitch = kms->scene->width * sizeof(u16);
	struct iosys_map dst = IOSYS_MAP_INIT_VADDR(out);

	if (fb->format->format == DRM_FORMAT_RGB565)
		drm_fb_memcpy(&dst, &pitch, pixels, fb, area);
	else
		drm_fb_xrgb8888_to_rgb565(&dst, &pitch, pixels, fb, area, &state);
}

/* @clip is in the framebuffer's coordinates. */
void smartpanel_convert(struct smartpanel_kms *kms, const struct drm_plane_state *state,
			const struct iosys_map *pixels, const struct drm_rect *clip)
{
	struct smartpanel_scene *scene = kms->scene;
	const __le16 *line = (void *)scene->line;
	struct drm_rect source, area = *clip;
	int step;
	u16 *out;

	lockdep_assert_held(&scene->lock);

	/* Damage is rounded outwards, so a fractional source lets it pass the screen's edge. */
	drm_rect_init(&source, state->src.x1 >> 16, state->src.y1 >> 16,
		      kms->mode.hdisplay, kms->mode.vdisplay);
	if (!drm_rect_intersect(&area, &source))
		return;

	if (!scene->rotation && !scene->mirrored && !IS_ENABLED(CONFIG_CPU_BIG_ENDIAN)) {
		out = smartpanel_locate(kms, area.x1 - source.x1, area.y1 - source.y1, &step);
		smartpanel_to_rgb565(kms, out, pixels, state->fb, &area);
		return;
	}

	for (int y = area.y1; y < area.y2; y++) {
		const struct drm_rect row = { area.x1, y, area.x2, y + 1 };

		smartpanel_to_rgb565(kms, scene->line, pixels, state->fb, &row);
		out = smartpanel_locate(kms, area.x1 - source.x1, y - source.y1, &step);
		for (int i = 0; i < drm_rect_width(&row); i++)
			out[i * step] = le16_to_cpu(line[i]);
	}
}
