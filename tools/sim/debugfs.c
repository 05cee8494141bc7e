// SPDX-License-Identifier: GPL-2.0-only
/* The files through which tests look at the displays. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "sim.h"

#define SIM_STATE_SIZE	SZ_4K

static struct dentry *sim_debugfs_root;

/* Taken at open(), so that a reader sees one moment however it splits its reads. */
struct sim_snapshot {
	size_t size;
	u8 data[];
};

/* Fills @snapshot, whose size is the room on entry. */
typedef void sim_snapshot_fn(struct sim_panel *panel, u64 now, struct sim_snapshot *snapshot);

static int sim_snapshot_open(struct inode *inode, struct file *file, size_t size,
			     sim_snapshot_fn *take)
{
	struct sim_panel *panel = inode->i_private;
	struct sim_snapshot *snapshot;

	snapshot = kvzalloc(struct_size(snapshot, data, size), GFP_KERNEL);
	if (!snapshot)
		return -ENOMEM;

	snapshot->size = size;
	spin_lock_irq(&sim_lock);
	take(panel, sim_panel_catch_up(panel), snapshot);
	spin_unlock_irq(&sim_lock);

	file->private_data = snapshot;
	return 0;
}

static ssize_t sim_snapshot_read(struct file *file, char __user *buffer, size_t size, loff_t *pos)
{
	const struct sim_snapshot *snapshot = file->private_data;

	return simple_read_from_buffer(buffer, size, pos, snapshot->data, snapshot->size);
}

static int sim_snapshot_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);
	return 0;
}

#define SIM_SNAPSHOT_FOPS(open_fn) {		\
	.owner = THIS_MODULE,			\
	.open = open_fn,			\
	.read = sim_snapshot_read,		\
	.llseek = default_llseek,		\
	.release = sim_snapshot_release,	\
}

static void sim_glass_take(struct sim_panel *panel, u64 now, struct sim_snapshot *snapshot)
{
	sim_panel_glass(panel, now, snapshot->data);
}

static int sim_glass_open(struct inode *inode, struct file *file)
{
	const struct sim_panel *panel = inode->i_private;

	return sim_snapshot_open(inode, file, panel->model->type->glass_size, sim_glass_take);
}

static void sim_state_take(struct sim_panel *panel, u64 now, struct sim_snapshot *snapshot)
{
	snapshot->size = sim_panel_state(panel, now, snapshot->data, snapshot->size);
}

static int sim_state_open(struct inode *inode, struct file *file)
{
	return sim_snapshot_open(inode, file, SIM_STATE_SIZE, sim_state_take);
}

static void sim_cgram_take(struct sim_panel *panel, u64 now, struct sim_snapshot *snapshot)
{
	panel->model->type->cgram(panel->model, snapshot->data);
}

static int sim_cgram_open(struct inode *inode, struct file *file)
{
	return sim_snapshot_open(inode, file, SIM_CGRAM_SIZE, sim_cgram_take);
}

static const struct file_operations sim_glass_fops = SIM_SNAPSHOT_FOPS(sim_glass_open);
static const struct file_operations sim_state_fops = SIM_SNAPSHOT_FOPS(sim_state_open);
static const struct file_operations sim_cgram_fops = SIM_SNAPSHOT_FOPS(sim_cgram_open);

static int sim_node_show(struct seq_file *seq, void *unused)
{
	const struct sim_panel *panel = seq->private;

	seq_printf(seq, "%pOF\n", panel->node);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_node);

static int sim_stats_show(struct seq_file *seq, void *unused)
{
	struct sim_panel *panel = seq->private;
	struct sim_stats stats;
	struct sim_model model;

	spin_lock_irq(&sim_lock);
	sim_panel_catch_up(panel);
	stats = panel->log.stats;
	model = *panel->model;
	spin_unlock_irq(&sim_lock);

	seq_printf(seq, "bytes %llu\n", stats.host_bits / BITS_PER_BYTE);
	seq_printf(seq, "commands %llu\n", model.counters.commands);
	seq_printf(seq, "first_ns %llu\n", stats.first_ns);
	seq_printf(seq, "last_ns %llu\n", stats.last_ns);
	seq_printf(seq, "violations %llu\n", model.counters.violations);
	seq_printf(seq, "card_writes %llu\n", model.counters.card_writes);
	seq_printf(seq, "flash_writes %llu\n", model.counters.flash_writes);
	seq_printf(seq, "model_ns %llu\n", stats.model_ns);
	if (model.counters.violations)
		seq_printf(seq, "violation %s\n", model.violation);

	return 0;
}

static int sim_stats_open(struct inode *inode, struct file *file)
{
	return single_open(file, sim_stats_show, inode->i_private);
}

static ssize_t sim_stats_write(struct file *file, const char __user *buffer, size_t size,
			       loff_t *pos)
{
	struct sim_panel *panel = file_inode(file)->i_private;

	spin_lock_irq(&sim_lock);
	sim_panel_catch_up(panel);
	panel->log.stats = (struct sim_stats){ };
	panel->model->counters = (struct sim_counters){ };
	panel->model->violation[0] = '\0';
	spin_unlock_irq(&sim_lock);

	return size;
}

static const struct file_operations sim_stats_fops = {
	.owner = THIS_MODULE,
	.open = sim_stats_open,
	.read = seq_read,
	.write = sim_stats_write,
	.llseek = seq_lseek,
	.release = single_release,
};

/* What a reader of the trace is looking at: an event, or the count of lost ones. */
struct sim_trace_line {
	struct sim_event event;
	u64 lost;
};

static void *sim_trace_fetch(struct seq_file *seq, loff_t index)
{
	const struct sim_panel *panel = file_inode(seq->file)->i_private;
	struct sim_trace_line *line = seq->private;
	const struct sim_log *log = &panel->log;

	spin_lock_irq(&sim_lock);
	if (index < log->count)
		*line = (struct sim_trace_line){ log->events[index] };
	else if (index == log->count && log->lost)
		*line = (struct sim_trace_line){ log->events[index - 1], log->lost };
	else
		line = NULL;
	spin_unlock_irq(&sim_lock);

	return line;
}

static void *sim_trace_start(struct seq_file *seq, loff_t *pos)
{
	return sim_trace_fetch(seq, *pos);
}

static void *sim_trace_next(struct seq_file *seq, void *line, loff_t *pos)
{
	return sim_trace_fetch(seq, ++*pos);
}

static void sim_trace_stop(struct seq_file *seq, void *line)
{
}

static int sim_trace_show(struct seq_file *seq, void *item)
{
	const struct sim_trace_line *line = item;
	const u8 *data = line->event.data;
	u64 ns = line->event.ns;

	if (line->lost) {
		seq_printf(seq, "%llu overflow %llu\n", ns, line->lost);
		return 0;
	}

	switch (line->event.kind) {
	case SIM_EVENT_CS:
		seq_printf(seq, "%llu cs %u\n", ns, data[0]);
		break;
	case SIM_EVENT_SPI:
		seq_printf(seq, "%llu spi %02x %02x\n", ns, data[0], data[1]);
		break;
	case SIM_EVENT_TX:
		seq_printf(seq, "%llu tx %02x\n", ns, data[0]);
		break;
	case SIM_EVENT_RX:
		seq_printf(seq, "%llu rx %02x\n", ns, data[0]);
		break;
	case SIM_EVENT_STROBE:
		seq_printf(seq, "%llu strobe %d %d %02x\n", ns, !!(data[1] & SIM_STROBE_RS),
			   !!(data[1] & SIM_STROBE_RW), data[0]);
		break;
	case SIM_EVENT_I2C_START:
		seq_printf(seq, "%llu start %02x %u\n", ns, data[0], data[1]);
		break;
	case SIM_EVENT_I2C_WRITE:
		seq_printf(seq, "%llu write %02x %u\n", ns, data[0], data[1]);
		break;
	case SIM_EVENT_I2C_READ:
		seq_printf(seq, "%llu read %02x\n", ns, data[0]);
		break;
	}

	return 0;
}

static const struct seq_operations sim_trace_seq_ops = {
	.start = sim_trace_start,
	.next = sim_trace_next,
	.stop = sim_trace_stop,
	.show = sim_trace_show,
};

static int sim_trace_open(struct inode *inode, struct file *file)
{
	spin_lock_irq(&sim_lock);
	sim_panel_catch_up(inode->i_private);
	spin_unlock_irq(&sim_lock);

	return seq_open_private(file, &sim_trace_seq_ops, sizeof(struct sim_trace_line));
}

static ssize_t sim_trace_write(struct file *file, const char __user *buffer, size_t size,
			       loff_t *pos)
{
	struct sim_panel *panel = file_inode(file)->i_private;

	spin_lock_irq(&sim_lock);
	sim_panel_catch_up(panel);
	panel->log.count = 0;
	panel->log.lost = 0;
	spin_unlock_irq(&sim_lock);

	return size;
}

static const struct file_operations sim_trace_fops = {
	.owner = THIS_MODULE,
	.open = sim_trace_open,
	.read = seq_read,
	.write = sim_trace_write,
	.llseek = seq_lseek,
	.release = seq_release_private,
};

static int sim_fault_show(struct seq_file *seq, void *unused)
{
	struct sim_panel *panel = seq->private;
	struct sim_faults faults;

	spin_lock_irq(&sim_lock);
	sim_panel_catch_up(panel);
	faults = panel->faults;
	spin_unlock_irq(&sim_lock);

	seq_printf(seq, "pending %u\n", faults.pending);
	seq_printf(seq, "fired %llu\n", faults.fired);
	seq_printf(seq, "over_ns %llu\n", faults.over_ns);

	return 0;
}

static int sim_fault_open(struct inode *inode, struct file *file)
{
	return single_open(file, sim_fault_show, inode->i_private);
}

static ssize_t sim_fault_write(struct file *file, const char __user *buffer, size_t size,
			       loff_t *pos)
{
	struct sim_panel *panel = file_inode(file)->i_private;
	struct sim_fault fault;
	char text[64] = "";

	if (size >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, buffer, size))
		return -EFAULT;

	return sim_fault_parse(panel, text, &fault) ?: sim_fault_arm(panel, &fault) ?: size;
}

static const struct file_operations sim_fault_fops = {
	.owner = THIS_MODULE,
	.open = sim_fault_open,
	.read = seq_read,
	.write = sim_fault_write,
	.llseek = seq_lseek,
	.release = single_release,
};

void sim_debugfs_create(void)
{
	struct sim_panel *panel;

	sim_debugfs_root = debugfs_create_dir("smartpanel-sim", NULL);

	list_for_each_entry(panel, &sim_panels, link) {
		struct dentry *dir = debugfs_create_dir(panel->name, sim_debugfs_root);
		const struct sim_model_type *type = panel->model->type;

		debugfs_create_file_size("glass", 0444, dir, panel, &sim_glass_fops,
					 type->glass_size);
		debugfs_create_file("state", 0444, dir, panel, &sim_state_fops);
		debugfs_create_file("stats", 0644, dir, panel, &sim_stats_fops);
		debugfs_create_file("trace", 0644, dir, panel, &sim_trace_fops);
		debugfs_create_file("node", 0444, dir, panel, &sim_node_fops);
		debugfs_create_file("fault", 0644, dir, panel, &sim_fault_fops);
		if (type->cgram)
			debugfs_create_file_size("cgram", 0444, dir, panel, &sim_cgram_fops,
						 SIM_CGRAM_SIZE);
	}
}

void sim_debugfs_remove(void)
{
	debugfs_remove(sim_debugfs_root);
}
