// SPDX-License-Identifier: GPL-2.0-only
/*
 * The native channel's node, /dev/smartpanelN. Ioctls on the DRM node would not do:
 * opening that can make the caller DRM master, and closing it brings back the last frame.
 */
#include <linux/capability.h>
#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include <drm/drm_drv.h>
#include <drm/drm_file.h>

#include "core/kms/kms.h"
#include "native.h"
#include "uapi/smartpanel_native.h"

/* The traits of the commands that change anything. */
#define CHANGES	(SMARTPANEL_HOLDS | SMARTPANEL_STORES | SMARTPANEL_STORABLE)

static int smartpanel_channel_info(struct smartpanel_channel *channel, void __user *argument)
{
	struct smartpanel_scene *scene = channel->queue->scene;
	struct smartpanel_native_info info = {
		.width = scene->width,
		.height = scene->height,
		.rotation = scene->rotation,
		.flags = scene->mirrored ? SMARTPANEL_INFO_MIRRORED : 0,
	};
	int index;

	if (!drm_dev_enter(&channel->kms->drm, &index))
		return -ENODEV;
	strscpy(info.name, channel->link->type->name, sizeof(info.name));
	drm_dev_exit(index);

	scoped_guard(mutex, &scene->lock)
		info.flags |= scene->held ? SMARTPANEL_INFO_HELD : 0;

	return copy_to_user(argument, &info, sizeof(info)) ? -EFAULT : 0;
}

static int smartpanel_channel_settle(struct smartpanel_channel *channel)
{
	int index, ret;

	if (!drm_dev_enter(&channel->kms->drm, &index))
		return -ENODEV;
	ret = smartpanel_kms_settle(channel->kms);
	drm_dev_exit(index);

	return ret;
}

static int smartpanel_channel_picture(struct smartpanel_channel *channel,
				      const void __user *argument)
{
	struct smartpanel_scene *scene = channel->queue->scene;
	size_t size = scene->width * scene->height * sizeof(*scene->wanted);
	struct smartpanel_native_picture picture;
	void *pixels;
	int ret;

	if (copy_from_user(&picture, argument, sizeof(picture)))
		return -EFAULT;
	if (picture.reserved || picture.length != size)
		return -EINVAL;
	if (smartpanel_kms_is_foreign(channel->kms))
		return -EBUSY;

	ret = smartpanel_channel_settle(channel);
	if (ret)
		return ret;

	/* A page fault under the lock would hold up every client. */
	pixels = kvmalloc(size, GFP_KERNEL);
	if (!pixels)
		return -ENOMEM;

	scoped_guard(mutex, &scene->lock)
		memcpy(pixels, scene->wanted, size);
	ret = copy_to_user(u64_to_user_ptr(picture.pixels), pixels, size) ? -EFAULT : 0;
	kvfree(pixels);

	return ret;
}

/* The table is in the bus module, which can go once the device has. */
static int smartpanel_channel_parse(struct smartpanel_channel *channel, const u8 *bytes,
				    size_t length, struct smartpanel_call *call)
{
	int index, ret;

	if (!drm_dev_enter(&channel->kms->drm, &index))
		return -ENODEV;
	ret = smartpanel_parse(channel->link->type, bytes, length, call);
	drm_dev_exit(index);

	return ret;
}

/* Returns the length of the reply. */
static int smartpanel_channel_run(const struct smartpanel_access *access, const u8 *bytes,
				  const struct smartpanel_native_command *command)
{
	struct smartpanel_channel *channel = access->channel;
	u8 reply[SMARTPANEL_MAX_REPLY];
	struct smartpanel_call call;
	int ret;

	ret = smartpanel_channel_parse(channel, bytes, command->length, &call);
	if (ret)
		return ret;

	if (call.traits & (SMARTPANEL_CARD | SMARTPANEL_STORES) && !capable(CAP_SYS_RAWIO))
		return -EPERM;
	call.read_only = !access->may_write;
	if (call.read_only && call.traits & CHANGES)
		return -EACCES;
	if (call.traits & SMARTPANEL_FOLLOWS_FRAMES && smartpanel_kms_is_foreign(channel->kms))
		return -EBUSY;
	if (call.reply_length > command->reply_length)
		return -EMSGSIZE;

	if (call.traits & SMARTPANEL_FOLLOWS_FRAMES) {
		ret = smartpanel_channel_settle(channel);
		if (ret)
			return ret;
	}

	ret = smartpanel_queue_run(channel->queue, &call, reply);
	if (ret)
		return ret;

	if (copy_to_user(u64_to_user_ptr(command->reply), reply, call.reply_length))
		return -EFAULT;

	return call.reply_length;
}

static int smartpanel_channel_command(const struct smartpanel_access *access,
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

	ret = smartpanel_channel_run(access, bytes, &command);
	kvfree(bytes);

	return ret < 0 ? ret : put_user(ret, &argument->reply_length);
}

static long smartpanel_channel_ioctl(struct file *file, unsigned int request, unsigned long value)
{
	const struct smartpanel_access *access = file->private_data;
	void __user *argument = (void __user *)value;

	switch (request) {
	case SMARTPANEL_IOC_INFO:
		return smartpanel_channel_info(access->channel, argument);
	case SMARTPANEL_IOC_COMMAND:
		return smartpanel_channel_command(access, argument);
	case SMARTPANEL_IOC_PICTURE:
		return smartpanel_channel_picture(access->channel, argument);
	default:
		return -ENOTTY;
	}
}

/* misc_deregister() waits for this, so the device is still there. */
static int smartpanel_channel_open(struct inode *inode, struct file *file)
{
	struct smartpanel_channel *channel =
		container_of(file->private_data, struct smartpanel_channel, misc);

	file->private_data = &channel->access[smartpanel_may_write(file)];
	drm_dev_get(&channel->kms->drm);

	return 0;
}

static int smartpanel_channel_release(struct inode *inode, struct file *file)
{
	const struct smartpanel_access *access = file->private_data;

	drm_dev_put(&access->channel->kms->drm);

	return 0;
}

static const struct file_operations smartpanel_channel_fops = {
	.owner = THIS_MODULE,
	.open = smartpanel_channel_open,
	.unlocked_ioctl = smartpanel_channel_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.release = smartpanel_channel_release,
};

void smartpanel_channel_init(struct smartpanel_channel *channel, const struct smartpanel_link *link,
			     struct smartpanel_kms *kms)
{
	channel->kms = kms;
	channel->queue = link->queue;
	channel->link = link;
	channel->access[false] = (struct smartpanel_access){ channel, false };
	channel->access[true] = (struct smartpanel_access){ channel, true };

	/* The node has the number of /dev/dri/cardN. */
	snprintf(channel->name, sizeof(channel->name), "smartpanel%d", kms->drm.primary->index);
	channel->misc = (struct miscdevice){
		.minor = MISC_DYNAMIC_MINOR,
		.name = channel->name,
		.fops = &smartpanel_channel_fops,
		.parent = link->dev,
	};
}

static void smartpanel_channel_unregister(void *misc)
{
	misc_deregister(misc);
}

int devm_smartpanel_channel_register(struct smartpanel_channel *channel)
{
	int ret;

	ret = misc_register(&channel->misc);
	if (ret)
		return ret;

	return devm_add_action_or_reset(channel->misc.parent, smartpanel_channel_unregister,
					&channel->misc);
}
