// SPDX-License-Identifier: GPL-2.0-only
/*
 * The CRC source of debugfs, for tests: the CRC-32 of the pixels that the panel has
 * acknowledged. A vblank has an entry only if the glass has caught up with the last commit,
 * so a test that waits for its frame's CRC also waits for the link.
 */
#include <linux/anon_inodes.h>
#include <linux/file.h>
#include <linux/module.h>
#include <linux/string.h>

#include <drm/drm_debugfs_crc.h>
#include <drm/drm_drv.h>
#include <drm/drm_vblank.h>

#include "kms.h"

static const char *const smartpanel_crc_sources[] = { "auto" };

const char *const *smartpanel_get_crc_sources(struct drm_crtc *crtc, size_t *count)
{
	*count = ARRAY_SIZE(smartpanel_crc_sources);

	return smartpanel_crc_sources;
}

int smartpanel_verify_crc_source(struct drm_crtc *crtc, const char *source, size_t *values)
{
	*values = 1;

	return source && strcmp(source, smartpanel_crc_sources[0]) ? -EINVAL : 0;
}

static int smartpanel_crc_hold_release(struct inode *inode, struct file *file)
{
	drm_dev_put(file->private_data);

	return 0;
}

/*
 * DRM's file keeps no reference to the device, but may be closed long after an unbind. It also
 * uses the CRTC after its last call here. So a file of our own holds the device and this module:
 * fput() defers its release until DRM is done.
 */
static int smartpanel_crc_hold(struct smartpanel_kms *kms)
{
	static const struct file_operations fops = {
		.owner = THIS_MODULE,
		.release = smartpanel_crc_hold_release,
	};
	struct file *hold = anon_inode_getfile("smartpanel-crc", &fops, &kms->drm, 0);

	if (IS_ERR(hold))
		return PTR_ERR(hold);

	drm_dev_get(&kms->drm);
	if (drm_crtc_vblank_get(&kms->crtc)) {
		fput(hold);
		return -EIO;
	}

	guard(mutex)(&kms->scene->lock);

	/* The next reader can come before the last one's close has got here. */
	if (kms->scene->crc_readers++) {
		fput(hold);
		get_file(kms->crc_hold);
	} else {
		kms->crc_hold = hold;
	}
	smartpanel_scene_commit(kms->scene);

	return 0;
}

int smartpanel_set_crc_source(struct drm_crtc *crtc, const char *source)
{
	struct smartpanel_kms *kms = to_smartpanel_kms(crtc->dev);

	if (source)
		return smartpanel_crc_hold(kms);

	drm_crtc_vblank_put(crtc);

	guard(mutex)(&kms->scene->lock);

	kms->scene->crc_readers--;
	smartpanel_scene_commit(kms->scene);
	fput(kms->crc_hold);

	return 0;
}

/*
 * This runs in the vblank timer. An unplug waits for a reader that is asleep, and only an entry
 * wakes that. Those that are given for this have no frame's number.
 */
void smartpanel_report_crc(struct smartpanel_kms *kms)
{
	bool unplugging = READ_ONCE(kms->unplugging);
	u64 known = atomic64_read(&kms->scene->crc);
	u32 crc = lower_32_bits(known);

	if (known || unplugging)
		drm_crtc_add_crc_entry(&kms->crtc, !unplugging, drm_crtc_vblank_count(&kms->crtc),
				       &crc);
}
