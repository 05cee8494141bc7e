/* SPDX-License-Identifier: GPL-2.0-only */
/* The block layer, as the newest kernel has it. */
#ifndef SMARTPANEL_COMPAT_BLOCK_H
#define SMARTPANEL_COMPAT_BLOCK_H

#include <linux/blk-mq.h>

#ifndef COMPAT_HAS_DISK_LIMITS
static inline struct gendisk *compat_alloc_disk(struct blk_mq_tag_set *tags,
						const struct queue_limits *limits, void *data)
{
	struct gendisk *disk = blk_mq_alloc_disk(tags, data);

	if (!IS_ERR(disk))
		blk_queue_max_hw_sectors(disk->queue, limits->max_hw_sectors);

	return disk;
}

#undef blk_mq_alloc_disk
#define blk_mq_alloc_disk compat_alloc_disk
#endif

/* Older kernels do not tell the opener that the partition table could not be read. */
#ifndef BLK_OPEN_STRICT_SCAN
#define BLK_OPEN_STRICT_SCAN 0
#endif

/* The driver never looks into the file that it gets, so any other handle can pass for one. */
#ifdef COMPAT_HAS_BDEV_FILE
#elif defined(COMPAT_HAS_BDEV_HANDLE)
#define bdev_file_open_by_dev(...)	((struct file *)bdev_open_by_dev(__VA_ARGS__))
#define bdev_fput(file)			bdev_release((void *)(file))
#elif defined(BLK_OPEN_READ)
#define bdev_file_open_by_dev(...)	((struct file *)blkdev_get_by_dev(__VA_ARGS__))
#define bdev_fput(file)			blkdev_put((void *)(file), NULL)
#else
#define bdev_file_open_by_dev(dev, ...) \
	((struct file *)blkdev_get_by_dev(dev, FMODE_READ, NULL))
#define bdev_fput(file)			blkdev_put((void *)(file), FMODE_READ)

/* This callback had another type. kernel.h says how such a macro works. */
#define blk_mode_t fmode_t
#define ulcd320_disk_open(...)								\
	compat_disk_open(__VA_ARGS__);							\
	static int (ulcd320_disk_open)(struct block_device *bdev, fmode_t mode)		\
	{										\
		return compat_disk_open(bdev->bd_disk, mode);				\
	}										\
	static int compat_disk_open(__VA_ARGS__)
#endif

#endif
