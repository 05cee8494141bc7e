// SPDX-License-Identifier: GPL-2.0-only
/* Convert and rotate a client's pixels into the wanted picture. */
#include <linux/iosys-map.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "core/core.h"

/* Where on the glass a pixel of the mode lies, and how far on its right neighbour is. */
static u16 *smartpanel_locate(const struct smartpanel *panel, int x, int y, int *step)
{
	int width = panel->width, height = panel->height;

	switch (panel->rotation) {
	case 90:
		*step = width;
		return panel->wanted + x * width + (width - 1 - y);
	case 180:
		*step = -1;
		return panel->wanted + (height - 1 - y) * width + (width - 1 - x);
	case 270:
		*step = -width;
		return panel->wanted + (height - 1 - x) * width + y;
	default:
		*step = 1;
		return panel->wanted + y * width + x;
	}
}

static void smartpanel_convert_rgb565(u16 *out, int step, const __le16 *in, int count)
{
	for (int i = 0; i < count; i++)
		out[i * step] = le16_to_cpu(in[i]);
}

static void smartpanel_convert_xrgb8888(u16 *out, int step, const __le32 *in, int count)
{
	for (int i = 0; i < count; i++) {
		u32 pixel = le32_to_cpu(in[i]);

		out[i * step] = (pixel >> 8 & 0xf800) | (pixel >> 5 & 0x07e0) |
				(pixel >> 3 & 0x001f);
	}
}

/* @clip is in the framebuffer's coordinates. */
void smartpanel_convert(struct smartpanel *panel, const struct drm_plane_state *state,
			const struct iosys_map *pixels, const struct drm_rect *clip)
{
	const struct drm_framebuffer *fb = state->fb;
	unsigned int cpp = fb->format->cpp[0];
	bool as_wanted = fb->format->format == DRM_FORMAT_RGB565 && !panel->rotation &&
			 !IS_ENABLED(CONFIG_CPU_BIG_ENDIAN);
	struct drm_rect source, area = *clip;
	int count, step;

	lockdep_assert_held(&panel->lock);

	/* Damage is rounded outwards, so a fractional source lets it pass the screen's edge. */
	drm_rect_init(&source, state->src.x1 >> 16, state->src.y1 >> 16,
		      panel->mode.hdisplay, panel->mode.vdisplay);
	if (!drm_rect_intersect(&area, &source))
		return;
	count = drm_rect_width(&area);

	for (int y = area.y1; y < area.y2; y++) {
		u16 *out = smartpanel_locate(panel, area.x1 - source.x1, y - source.y1, &step);

		/* An imported buffer may be I/O memory, and any buffer may be unaligned. */
		iosys_map_memcpy_from(as_wanted ? out : panel->line, pixels,
				      (size_t)y * fb->pitches[0] + area.x1 * cpp, count * cpp);
		if (as_wanted)
			continue;

		if (fb->format->format == DRM_FORMAT_RGB565)
			smartpanel_convert_rgb565(out, step, panel->line, count);
		else
			smartpanel_convert_xrgb8888(out, step, panel->line, count);
	}
}
