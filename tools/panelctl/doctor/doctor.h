/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Finds out why a display is dark, and runs its self-test. This folder may use console/,
 * setup/ and what they use.
 */
#ifndef PANELCTL_DOCTOR_H
#define PANELCTL_DOCTOR_H

#include "console/console.h"
#include "setup/setup.h"

/* A display that the device tree has or that was asked for, working or not. */
struct instance {
	const struct panel *panel;	/* its kind */
	const char *bus;		/* its bus, as in /sys/bus */
	const char *module;		/* the name of its module */
	const char *driver;		/* and that of its driver */
	char node[PATH_MAX];		/* its folder in the device tree, or empty */
	char device[PATH_MAX];		/* its folder in /sys/devices, or empty */
	char address[NAME_MAX + 1];	/* the last part of @device */
	/* @bound: the driver has taken the device, and so @target has a display */
	bool bound;
	struct target target;		/* for the native channel */
};

/* doctor.c */
int doctor_run(const char *name, bool with_selftest);

/* instance.c */
int instance_find(const char *name, struct instance **instances, size_t *count);

/* The steps, each in the file of its name. They return false if the step is broken. */
bool check_overlay(struct instance *instance);
bool check_module(struct instance *instance);
bool check_bus(struct instance *instance);
bool check_probe(struct instance *instance);
bool check_link(struct instance *instance);
bool check_mode(struct instance *instance);
bool check_owner(struct instance *instance);

/* backpack.c */
bool explain_silent_backpack(const struct instance *instance);

/* overlay.c */
bool overlay_is_configured(const char *name);

/* probe.c */
bool check_select(const struct instance *instance);

/* selftest.c */
void selftest_describe_system(void);
void selftest_run(struct instance *instance, bool linked);

#endif
