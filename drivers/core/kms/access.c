// SPDX-License-Identifier: GPL-2.0-only
/* Who may open the DRM node, and whose compositor has the panel. */
#include <linux/capability.h>
#include <linux/cred.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/uaccess.h>

#include <drm/drm_auth.h>
#include <drm/drm_file.h>
#include <drm/drm_gem.h>
#include <drm/drm_ioctl.h>

#include "kms.h"

/* Many programs open a node for reading, and then change things by ioctl. */
bool smartpanel_may_write(struct file *file)
{
	return file->f_mode & FMODE_WRITE || !file_permission(file, MAY_WRITE);
}

static void smartpanel_set_master_user(struct drm_device *drm, kuid_t user)
{
	struct smartpanel_kms *kms = to_smartpanel_kms(drm);

	guard(mutex)(&kms->scene->lock);

	kms->master_user = user;
}

void smartpanel_master_set(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	smartpanel_set_master_user(drm, current_euid());
}

void smartpanel_master_drop(struct drm_device *drm, struct drm_file *file)
{
	smartpanel_set_master_user(drm, INVALID_UID);
}

/* Whether another user's program is DRM master, and the caller is not root. */
bool smartpanel_kms_is_foreign(struct smartpanel_kms *kms)
{
	scoped_guard(mutex, &kms->scene->lock)
		if (!uid_valid(kms->master_user) || uid_eq(kms->master_user, current_euid()))
			return false;

	return !capable(CAP_SYS_ADMIN);
}

/* logind opens the node as root and passes it on, so a compositor's user shows only later. */
static void smartpanel_note_caller(struct drm_file *file)
{
	struct smartpanel_kms *kms = to_smartpanel_kms(file->minor->dev);

	if (uid_eq(current_euid(), GLOBAL_ROOT_UID) || !drm_is_current_master(file))
		return;

	guard(mutex)(&kms->scene->lock);

	if (uid_valid(kms->master_user))
		kms->master_user = current_euid();
}

/* DRM would not tell the driver of damage to a framebuffer that does not exist. */
static long smartpanel_run_ioctl(struct file *file, unsigned int request, unsigned long value,
				 long (*ioctl)(struct file *, unsigned int, unsigned long))
{
	const struct drm_mode_fb_dirty_cmd __user *dirty = (const void __user *)value;
	struct drm_file *client = file->private_data;
	u32 fb_id;
	long ret;

	smartpanel_note_caller(client);

	ret = ioctl(file, request, value);
	if (request == DRM_IOCTL_MODE_DIRTYFB && (!ret || ret == -ENOENT) &&
	    !get_user(fb_id, &dirty->fb_id))
		smartpanel_redirect_damage(to_smartpanel_kms(client->minor->dev), fb_id);

	return ret;
}

static long smartpanel_ioctl(struct file *file, unsigned int request, unsigned long value)
{
	return smartpanel_run_ioctl(file, request, value, drm_ioctl);
}

static long smartpanel_compat_ioctl(struct file *file, unsigned int request, unsigned long value)
{
#ifdef CONFIG_COMPAT
	return smartpanel_run_ioctl(file, request, value, drm_compat_ioctl);
#else
	return -ENOTTY;
#endif
}

/* DRM lets anybody who opens the node become its master, and set a mode. */
static int smartpanel_open(struct inode *inode, struct file *file)
{
	return smartpanel_may_write(file) ? drm_open(inode, file) : -EACCES;
}

const struct file_operations smartpanel_drm_fops = {
	.owner = THIS_MODULE,
	.open = smartpanel_open,
	.release = drm_release,
	.unlocked_ioctl = smartpanel_ioctl,
	.compat_ioctl = smartpanel_compat_ioctl,
	.poll = drm_poll,
	.read = drm_read,
	.llseek = noop_llseek,
	.mmap = drm_gem_mmap,
	.fop_flags = FOP_UNSIGNED_OFFSET,
};
