// SPDX-License-Identifier: GPL-2.0-only
/* The memory card as a removable disk, /dev/ulcdsdN. */
#include <linux/backing-dev.h>
#include <linux/blk-mq.h>
#include <linux/cleanup.h>
#include <linux/highmem.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/suspend.h>

#include "card.h"

/* At 500000 baud this much takes a third of a second, so no more is read unasked. */
#define ULCD320_REQUEST_BYTES	SZ_16K
#define ULCD320_QUEUE_DEPTH	2

/* The freezer gives up on a suspend after 20 s. A transfer may have this much of that. */
#define ULCD320_YIELD_MS	5000

struct ulcd320_disk {
	struct ulcd320_card card;
	struct mutex lock;		/* guards @card */
	struct gendisk *gendisk;
	struct blk_mq_tag_set tags;
	struct workqueue_struct *workqueue;	/* runs the requests one at a time */
	struct work_struct detect_work;	/* finds the card once the link is up */
	struct notifier_block pm_notifier;
	bool suspending;		/* a suspend has begun */
	unsigned long yield_at;		/* when direct transfers must give way to it, in jiffies */
	int index;			/* the N of its name, or an error */
};

static DEFINE_IDA(ulcd320_disk_indexes);

static int ulcd320_disk_note_pm(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct ulcd320_disk *disk = container_of(nb, struct ulcd320_disk, pm_notifier);

	WRITE_ONCE(disk->yield_at, jiffies + msecs_to_jiffies(ULCD320_YIELD_MS));
	/* The time above must be seen no later than this. */
	smp_store_release(&disk->suspending,
			  event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE);

	return NOTIFY_DONE;
}

/*
 * A task cannot be frozen within a direct transfer, and the block layer cannot pause one. So
 * that has to fail. It is told by its memory from the transfers of file systems and of swap.
 */
static bool ulcd320_disk_must_yield(struct ulcd320_disk *disk, struct page *page)
{
	struct folio *folio = page_folio(page);

	/* This pairs with the notifier's release. */
	if (!smp_load_acquire(&disk->suspending) || time_before(jiffies, READ_ONCE(disk->yield_at)))
		return false;

	return folio_test_anon(folio) && !folio_test_swapcache(folio);
}

static int ulcd320_disk_transfer(struct ulcd320_disk *disk, struct request *request)
{
	u32 sector = blk_rq_pos(request);
	struct req_iterator iterator;
	struct bio_vec segment;

	guard(mutex)(&disk->lock);

	rq_for_each_segment(segment, request, iterator) {
		u8 *data = bvec_kmap_local(&segment);
		int ret = ulcd320_disk_must_yield(disk, segment.bv_page) ? -EBUSY : 0;

		for (unsigned int at = 0; !ret && at < segment.bv_len; at += SECTOR_SIZE, sector++)
			ret = req_op(request) == REQ_OP_WRITE ?
			      ulcd320_card_write(&disk->card, sector, data + at) :
			      ulcd320_card_read(&disk->card, sector, data + at);

		if (req_op(request) == REQ_OP_READ)
			flush_dcache_page(segment.bv_page);
		kunmap_local(data);
		if (ret)
			return ret;
	}

	return ulcd320_card_confirm(&disk->card);
}

static void ulcd320_disk_work(struct work_struct *work)
{
	struct request *request = blk_mq_rq_from_pdu(work);
	int ret = ulcd320_disk_transfer(request->q->queuedata, request);

	blk_mq_end_request(request, ret ? BLK_STS_IOERR : BLK_STS_OK);
}

static blk_status_t ulcd320_disk_queue_rq(struct blk_mq_hw_ctx *context,
					  const struct blk_mq_queue_data *data)
{
	struct ulcd320_disk *disk = context->queue->queuedata;
	struct work_struct *work = blk_mq_rq_to_pdu(data->rq);

	if (req_op(data->rq) != REQ_OP_READ && req_op(data->rq) != REQ_OP_WRITE)
		return BLK_STS_NOTSUPP;

	blk_mq_start_request(data->rq);
	INIT_WORK(work, ulcd320_disk_work);
	queue_work(disk->workqueue, work);

	return BLK_STS_OK;
}

static const struct blk_mq_ops ulcd320_disk_mq_ops = {
	.queue_rq = ulcd320_disk_queue_rq,
};

/* The slot has no switch, so the card is looked for whenever the disk comes into use. */
static int ulcd320_disk_revalidate(struct ulcd320_disk *disk)
{
	int ret;

	lockdep_assert_held(&disk->lock);

	ret = ulcd320_card_detect(&disk->card);
	if (ret > 0 || get_capacity(disk->gendisk) != disk->card.sectors) {
		set_capacity(disk->gendisk, disk->card.sectors);
		set_bit(GD_NEED_PART_SCAN, &disk->gendisk->state);
	}

	return ret;
}

static int ulcd320_disk_open(struct gendisk *gendisk, blk_mode_t mode)
{
	struct ulcd320_disk *disk = gendisk->private_data;
	int ret = 0;

	/* The lock may be held for a long transfer, which a second opener need not wait for. */
	if (!disk_openers(gendisk)) {
		scoped_guard(mutex, &disk->lock)
			ret = ulcd320_disk_revalidate(disk);
	}

	switch (ret) {
	case -ENOMEDIUM:
		/* With card-sectors the disk opens without a card, and its transfers fail. */
		return get_capacity(gendisk) ? 0 : ret;
	case -EMEDIUMTYPE:
	case -ERESTARTSYS:
		return ret;
	default:
		return ret < 0 ? -EIO : 0;
	}
}

static const struct block_device_operations ulcd320_disk_ops = {
	.owner = THIS_MODULE,
	.open = ulcd320_disk_open,
};

/*
 * Look for the card once the link is up; after a failure, the next open looks again.
 * The disk is opened only afterwards, as the module cannot be unloaded while it is open.
 */
static void ulcd320_disk_detect_work(struct work_struct *work)
{
	struct ulcd320_disk *disk = container_of(work, struct ulcd320_disk, detect_work);
	struct device *dev = disk->card.link->dev;
	struct gendisk *gendisk = disk->gendisk;
	struct file *file;
	int ret = 0;

	scoped_guard(mutex, &disk->lock) {
		if (!disk->card.present && !disk_openers(gendisk))
			ret = ulcd320_disk_revalidate(disk);
	}
	if (ret == -ENOMEDIUM)
		dev_info(dev, "%s: no memory card\n", gendisk->disk_name);
	if (ret <= 0)
		return;

	/* Opening the disk has the block layer read its partition table. */
	file = bdev_file_open_by_dev(disk_devt(gendisk), BLK_OPEN_READ | BLK_OPEN_STRICT_SCAN,
				     NULL, NULL);
	if (!IS_ERR(file))
		bdev_fput(file);
	else if (!READ_ONCE(disk->card.removing))
		dev_warn(dev, "%s: cannot read the partition table\n", gendisk->disk_name);

	kobject_uevent(&disk_to_dev(gendisk)->kobj, KOBJ_CHANGE);
}

/* This comes before the link's end, so that a file system's last writes get through. */
static void ulcd320_disk_remove(void *data)
{
	struct ulcd320_disk *disk = data;

	unregister_pm_notifier(&disk->pm_notifier);
	WRITE_ONCE(disk->card.removing, true);
	cancel_work_sync(&disk->detect_work);
	del_gendisk(disk->gendisk);
}

static void ulcd320_disk_free(void *data)
{
	struct ulcd320_disk *disk = data;

	if (disk->workqueue)
		destroy_workqueue(disk->workqueue);
	if (!IS_ERR_OR_NULL(disk->gendisk))
		put_disk(disk->gendisk);
	if (disk->index >= 0)
		ida_free(&ulcd320_disk_indexes, disk->index);
	blk_mq_free_tag_set(&disk->tags);
}

static int ulcd320_disk_allocate(struct device *dev, struct ulcd320_disk *disk)
{
	struct queue_limits limits = { .max_hw_sectors = ULCD320_REQUEST_BYTES / SECTOR_SIZE };
	int ret;

	disk->index = -ENOENT;
	disk->tags = (struct blk_mq_tag_set){
		.ops = &ulcd320_disk_mq_ops,
		.nr_hw_queues = 1,
		.queue_depth = ULCD320_QUEUE_DEPTH,
		.numa_node = NUMA_NO_NODE,
		.cmd_size = sizeof(struct work_struct),
	};
	ret = blk_mq_alloc_tag_set(&disk->tags);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, ulcd320_disk_free, disk);
	if (ret)
		return ret;

	disk->index = ida_alloc(&ulcd320_disk_indexes, GFP_KERNEL);
	if (disk->index < 0)
		return disk->index;

	disk->workqueue = alloc_ordered_workqueue("ulcdsd%d", WQ_MEM_RECLAIM, disk->index);
	if (!disk->workqueue)
		return -ENOMEM;

	disk->gendisk = blk_mq_alloc_disk(&disk->tags, &limits, disk);

	return PTR_ERR_OR_ZERO(disk->gendisk);
}

static int ulcd320_disk_add(struct device *dev, struct ulcd320_disk *disk, bool read_only)
{
	struct gendisk *gendisk = disk->gendisk;
	int ret;

	snprintf(gendisk->disk_name, sizeof(gendisk->disk_name), "ulcdsd%d", disk->index);
	gendisk->flags |= GENHD_FL_REMOVABLE;
	gendisk->fops = &ulcd320_disk_ops;
	gendisk->private_data = disk;
	set_disk_ro(gendisk, read_only);

	/* Without a capacity it is not read yet, so probe does not wait for the link. */
	ret = device_add_disk(dev, gendisk, NULL);
	if (ret)
		return ret;
	gendisk->bdi->ra_pages = DIV_ROUND_UP(ULCD320_REQUEST_BYTES, PAGE_SIZE);

	queue_work(system_long_wq, &disk->detect_work);

	ret = devm_add_action_or_reset(dev, ulcd320_disk_remove, disk);
	if (ret)
		return ret;

	disk->pm_notifier.notifier_call = ulcd320_disk_note_pm;

	return register_pm_notifier(&disk->pm_notifier);
}

/* Call this after devm_smartpanel_register(). */
int devm_ulcd320_disk_register(struct smartpanel_link *link, bool read_only)
{
	struct device *dev = link->dev;
	struct ulcd320_disk *disk;
	int ret;

	if (!device_property_read_bool(dev, "memory-card"))
		return 0;

	disk = devm_kzalloc(dev, sizeof(*disk), GFP_KERNEL);
	if (!disk)
		return -ENOMEM;

	mutex_init(&disk->lock);
	INIT_WORK(&disk->detect_work, ulcd320_disk_detect_work);
	disk->card.link = link;

	ret = smartpanel_read_number(dev, "card-sectors", 1, ULCD320_MAX_SECTORS,
				     &disk->card.fixed_sectors);
	if (ret)
		return ret;

	ret = ulcd320_disk_allocate(dev, disk);
	if (!ret)
		ret = ulcd320_disk_add(dev, disk, read_only);

	return ret ? dev_err_probe(dev, ret, "cannot add the card's disk\n") : 0;
}
