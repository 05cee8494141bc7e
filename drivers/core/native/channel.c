// SPDX-License-Identifier: GPL-2.0-only
/*
 * The native channel's file. It comes from /dev/fbN, and so takes that node's permission.
 * The DRM node would not do: opening it makes a master, and closing it a new frame.
 */
#include <linux/anon_inodes.h>
#include <linux/capability.h>
#include <linux/cleanup.h>
#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include <drm/drm_drv.h>

#include "core/core.h"
#include "uapi/smartpanel_native.h"

static int smartpanel_channel_info(struct smartpanel *panel, void __user *argument)
{
	struct smartpanel_native_info info = {
		.width = panel->width,
		.height = panel->height,
		.rotation = panel->rotation,
		.flags = READ_ONCE(panel->held) ? SMARTPANEL_INFO_HELD : 0,
	};
	int index;

	if (!drm_dev_enter(&panel->drm, &index))
		return -ENODEV;
	strscpy(info.name, panel->link->type->name, sizeof(info.name));
	drm_dev_exit(index);

	return copy_to_user(argument, &info, sizeof(info)) ? -EFAULT : 0;
}

/* Collect what clients have drawn, but the driver has yet to hear of. */
static int smartpanel_channel_settle(struct smartpanel *panel)
{
	int index, ret;

	if (!drm_dev_enter(&panel->drm, &index))
		return -ENODEV;
	smartpanel_fbdev_flush(panel);
	ret = smartpanel_kms_settle(panel);
	drm_dev_exit(index);

	return ret;
}

static int smartpanel_channel_picture(struct smartpanel *panel, const void __user *argument)
{
	size_t size = panel->width * panel->height * sizeof(*panel->wanted);
	struct smartpanel_native_picture picture;
	void *pixels;
	int ret;

	if (copy_from_user(&picture, argument, sizeof(picture)))
		return -EFAULT;
	if (picture.reserved || picture.length != size)
		return -EINVAL;

	ret = smartpanel_channel_settle(panel);
	if (ret)
		return ret;

	/* A page fault under the lock would hold up every client. */
	pixels = kvmalloc(size, GFP_KERNEL);
	if (!pixels)
		return -ENOMEM;

	scoped_guard(mutex, &panel->lock)
		memcpy(pixels, panel->wanted, size);
	ret = copy_to_user(u64_to_user_ptr(picture.pixels), pixels, size) ? -EFAULT : 0;
	kvfree(pixels);

	return ret;
}

/* The table is in the bus module, which can go once the device has. */
static int smartpanel_channel_parse(struct smartpanel *panel, const u8 *bytes, size_t length,
				    struct smartpanel_call *call)
{
	int index, ret;

	if (!drm_dev_enter(&panel->drm, &index))
		return -ENODEV;
	ret = smartpanel_parse(panel->link, bytes, length, call);
	drm_dev_exit(index);

	return ret;
}

/* Returns the length of the reply. */
static int smartpanel_channel_run(struct smartpanel *panel, const u8 *bytes,
				  const struct smartpanel_native_command *command)
{
	u8 reply[SMARTPANEL_MAX_REPLY];
	struct smartpanel_call call;
	int ret;

	ret = smartpanel_channel_parse(panel, bytes, command->length, &call);
	if (ret)
		return ret;

	if (call.traits & (SMARTPANEL_CARD | SMARTPANEL_STORES) && !capable(CAP_SYS_RAWIO))
		return -EPERM;
	if (call.reply_length > command->reply_length)
		return -EMSGSIZE;

	if (call.traits & SMARTPANEL_FOLLOWS_FRAMES)
		ret = smartpanel_channel_settle(panel);
	ret = ret ?: smartpanel_queue_run(panel, &call, reply);
	if (ret)
		return ret;

	if (copy_to_user(u64_to_user_ptr(command->reply), reply, call.reply_length))
		return -EFAULT;

	return call.reply_length;
}

static int smartpanel_channel_command(struct smartpanel *panel,
				      struct smartpanel_native_command __user *argument)
{
	struct smartpanel_native_command command;
	u8 *bytes;
	int ret;

	if (copy_from_user(&command, argument, sizeof(command)))
		return -EFAULT;
	if (command.reserved || !command.length || command.length > SMARTPANEL_MAX_COMMAND)
		return -EINVAL;

	bytes = vmemdup_user(u64_to_user_ptr(command.bytes), command.length);
	if (IS_ERR(bytes))
		return PTR_ERR(bytes);

	ret = smartpanel_channel_run(panel, bytes, &command);
	kvfree(bytes);

	return ret < 0 ? ret : put_user(ret, &argument->reply_length);
}

static long smartpanel_channel_ioctl(struct file *file, unsigned int request, unsigned long value)
{
	struct smartpanel *panel = file->private_data;
	void __user *argument = (void __user *)value;

	switch (request) {
	case SMARTPANEL_IOC_INFO:
		return smartpanel_channel_info(panel, argument);
	case SMARTPANEL_IOC_COMMAND:
		return smartpanel_channel_command(panel, argument);
	case SMARTPANEL_IOC_PICTURE:
		return smartpanel_channel_picture(panel, argument);
	default:
		return -ENOTTY;
	}
}

static int smartpanel_channel_release(struct inode *inode, struct file *file)
{
	struct smartpanel *panel = file->private_data;

	drm_dev_put(&panel->drm);

	return 0;
}

static const struct file_operations smartpanel_channel_fops = {
	.owner = THIS_MODULE,
	.unlocked_ioctl = smartpanel_channel_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.release = smartpanel_channel_release,
};

/* Returns a file descriptor. */
int smartpanel_channel_open(struct smartpanel *panel)
{
	int fd;

	drm_dev_get(&panel->drm);
	fd = anon_inode_getfd("smartpanel", &smartpanel_channel_fops, panel, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		drm_dev_put(&panel->drm);

	return fd;
}
