// SPDX-License-Identifier: GPL-2.0-only
/*
 * The interrupt controller. It hangs on the CPU's physical timer, which a guest
 * kernel leaves unused, so that its interrupts are real ones.
 *
 * An hrtimer would not do. Its callbacks run inside the kernel's own timer
 * interrupt, which a few busy devices then keep from ever catching up. The kernel
 * takes that for a hang ("hrtimer: interrupt took"), and delays all its timers.
 */
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/smp.h>
#include <linux/timekeeping.h>

#include <clocksource/arm_arch_timer.h>

#include "soc.h"

#define SIM_IRQ_LINES		16
#define SIM_IRQ_MAX_WAIT_NS	NSEC_PER_SEC	/* the timer counts down from 31 bits */

static struct irq_domain *sim_irq_domain;
static unsigned int sim_irq_parent;

/* sim_lock guards these. Each CPU has a timer of its own, and any of them will do. */
static LIST_HEAD(sim_irq_lines);
static DEFINE_PER_CPU(u64, sim_irq_timer_ns);
static bool sim_irq_handling;

static void sim_irq_set_timer(u64 ns)
{
	s64 wait_ns;

	this_cpu_write(sim_irq_timer_ns, ns);
	if (ns == SIM_NEVER) {
		write_sysreg(0, cntp_ctl_el0);
		return;
	}

	wait_ns = clamp_t(s64, ns - ktime_get_ns(), 0, SIM_IRQ_MAX_WAIT_NS);
	write_sysreg(DIV_ROUND_UP(wait_ns * arch_timer_get_cntfrq(), NSEC_PER_SEC), cntp_tval_el0);
	write_sysreg(ARCH_TIMER_CTRL_ENABLE, cntp_ctl_el0);
}

/* Have the line looked at by @ns. A look that comes too early does no harm. */
void sim_irq_schedule(struct sim_irq *irq, u64 ns)
{
	lockdep_assert_held(&sim_lock);

	irq->due_ns = ns;
	if (!sim_irq_handling && ns < this_cpu_read(sim_irq_timer_ns))
		sim_irq_set_timer(ns);
}

/* Returns a bit for each line that is high. */
static unsigned long sim_irq_poll(void)
{
	u64 now = ktime_get_ns();
	unsigned long high = 0;
	struct sim_irq *irq;

	list_for_each_entry(irq, &sim_irq_lines, link) {
		if (irq->due_ns > now || !irq->poll(irq, now))
			continue;

		/* A real controller keeps a line masked until a driver has asked for it. */
		if (irq_has_action(irq_find_mapping(sim_irq_domain, irq->number)))
			high |= BIT(irq->number);
		else
			irq->due_ns = SIM_NEVER;
	}

	return high;
}

static irqreturn_t sim_irq_handle(int parent, void *unused)
{
	u64 next = SIM_NEVER;
	unsigned int number;
	struct sim_irq *irq;
	unsigned long high;

	spin_lock(&sim_lock);

	/* Another CPU is in here, and sets its timer as it leaves. */
	if (sim_irq_handling)
		goto out;

	sim_irq_handling = true;
	high = sim_irq_poll();
	spin_unlock(&sim_lock);

	for_each_set_bit(number, &high, SIM_IRQ_LINES)
		generic_handle_domain_irq(sim_irq_domain, number);

	spin_lock(&sim_lock);
	sim_irq_handling = false;
	list_for_each_entry(irq, &sim_irq_lines, link)
		next = min(next, irq->due_ns);
out:
	sim_irq_set_timer(next);
	spin_unlock(&sim_lock);

	return IRQ_HANDLED;
}

static void sim_irq_disconnect(void *data)
{
	struct sim_irq *irq = data;

	spin_lock_irq(&sim_lock);
	list_del(&irq->link);
	spin_unlock_irq(&sim_lock);
}

/* Wire @irq to the line that the device tree gives @dev. Returns the kernel's number for it. */
int devm_sim_irq_connect(struct device *dev, struct sim_irq *irq)
{
	int number = platform_get_irq(to_platform_device(dev), 0);

	if (number < 0)
		return number;

	irq->number = irqd_to_hwirq(irq_get_irq_data(number));
	irq->due_ns = SIM_NEVER;

	spin_lock_irq(&sim_lock);
	list_add_tail(&irq->link, &sim_irq_lines);
	spin_unlock_irq(&sim_lock);

	return devm_add_action_or_reset(dev, sim_irq_disconnect, irq) ?: number;
}

static int sim_irq_map(struct irq_domain *domain, unsigned int number, irq_hw_number_t line)
{
	irq_set_chip_and_handler(number, &dummy_irq_chip, handle_simple_irq);

	return 0;
}

static const struct irq_domain_ops sim_irq_domain_ops = {
	.map = sim_irq_map,
	.xlate = irq_domain_xlate_onecell,
};

static void sim_irq_start_cpu(void *unused)
{
	sim_irq_set_timer(SIM_NEVER);
	enable_percpu_irq(sim_irq_parent, IRQ_TYPE_NONE);
}

static void sim_irq_stop_cpu(void *unused)
{
	disable_percpu_irq(sim_irq_parent);
}

static void sim_irq_release(void *unused)
{
	on_each_cpu(sim_irq_stop_cpu, NULL, true);
	free_percpu_irq(sim_irq_parent, &sim_irq_timer_ns);

	for (unsigned int line = 0; line < SIM_IRQ_LINES; line++)
		irq_dispose_mapping(irq_find_mapping(sim_irq_domain, line));
	irq_domain_remove(sim_irq_domain);
}

static int sim_irq_probe(struct platform_device *pdev)
{
	int ret = platform_get_irq(pdev, 0);

	if (ret < 0)
		return ret;
	sim_irq_parent = ret;

	sim_irq_domain = irq_domain_create_linear(dev_fwnode(&pdev->dev), SIM_IRQ_LINES,
						  &sim_irq_domain_ops, NULL);
	if (!sim_irq_domain)
		return -ENOMEM;

	ret = request_percpu_irq(sim_irq_parent, sim_irq_handle, KBUILD_MODNAME, &sim_irq_timer_ns);
	if (ret) {
		irq_domain_remove(sim_irq_domain);
		return ret;
	}
	on_each_cpu(sim_irq_start_cpu, NULL, true);

	return devm_add_action_or_reset(&pdev->dev, sim_irq_release, NULL);
}

static const struct of_device_id sim_irq_of_match[] = {
	{ .compatible = "smartpanel,sim-irq" },
	{ }
};

struct platform_driver sim_irq_driver = {
	.probe = sim_irq_probe,
	.driver = {
		.name = "smartpanel-sim-irq",
		.of_match_table = sim_irq_of_match,
		.suppress_bind_attrs = true,
	},
};
