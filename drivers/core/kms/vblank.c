// SPDX-License-Identifier: GPL-2.0-only
/*
 * These panels have no vertical blank that a host could follow, so a timer
 * stands in. It ticks at whole multiples of the frame period, which keeps the
 * rate and the count true however often it is stopped. DRM's own vblank timer
 * does not: it starts a new period each time, at the rate of the client's mode.
 */
#include <linux/math64.h>

#include <drm/drm_drv.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "kms.h"

static u32 smartpanel_frame_ns(const struct smartpanel_kms *kms)
{
	const struct drm_display_mode *mode = &kms->mode;

	return div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC, mode->clock);
}

static ktime_t smartpanel_last_vblank(const struct smartpanel_kms *kms)
{
	u32 period = smartpanel_frame_ns(kms);

	return ns_to_ktime(div_u64(ktime_get_ns(), period) * period);
}

static void smartpanel_vblank_arm(struct smartpanel_kms *kms)
{
	ktime_t next = ktime_add_ns(smartpanel_last_vblank(kms), smartpanel_frame_ns(kms));

	hrtimer_start(&kms->vblank_timer, next, HRTIMER_MODE_ABS);
}

/*
 * There is no disable_vblank: it would run under locks that this handler takes,
 * and so could not wait for it. The timer lapses at its next tick instead.
 */
static enum hrtimer_restart smartpanel_vblank_tick(struct hrtimer *timer)
{
	struct smartpanel_kms *kms = container_of(timer, struct smartpanel_kms, vblank_timer);

	if (drm_crtc_handle_vblank(&kms->crtc) || READ_ONCE(kms->unplugging)) {
		smartpanel_report_crc(kms);
		smartpanel_vblank_arm(kms);
	}

	return HRTIMER_NORESTART;
}

/* Unplug the device, with the timer running for the sake of a reader of CRCs. */
void smartpanel_vblank_unplug(struct smartpanel_kms *kms)
{
	WRITE_ONCE(kms->unplugging, true);
	smartpanel_vblank_arm(kms);
	drm_dev_unplug(&kms->drm);
	WRITE_ONCE(kms->unplugging, false);
}

int smartpanel_enable_vblank(struct drm_crtc *crtc)
{
	smartpanel_vblank_arm(to_smartpanel_kms(crtc->dev));

	return 0;
}

bool smartpanel_get_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
				     bool in_vblank_irq)
{
	*time = smartpanel_last_vblank(to_smartpanel_kms(crtc->dev));

	return true;
}

/* Send a commit's event at the next vblank, or now if asked to or if the CRTC is off. */
void smartpanel_vblank_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state, bool now)
{
	if (!state->event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if (now || drm_crtc_vblank_get(crtc))
		drm_crtc_send_vblank_event(crtc, state->event);
	else
		drm_crtc_arm_vblank_event(crtc, state->event);
	state->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void smartpanel_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int smartpanel_vblank_init(struct smartpanel_kms *kms)
{
	int ret;

	ret = drm_vblank_init(&kms->drm, 1);
	if (ret)
		return ret;
	kms->drm.vblank_disable_immediate = true;

	hrtimer_setup(&kms->vblank_timer, smartpanel_vblank_tick, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS);

	return drmm_add_action_or_reset(&kms->drm, smartpanel_vblank_release,
					&kms->vblank_timer);
}
