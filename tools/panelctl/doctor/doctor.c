// SPDX-License-Identifier: GPL-2.0-only
/* Follow the chain from a display's overlay to its owner. */
#include "../command.h"
#include "../selftest/exam.h"
#include "patient.h"

struct visit {
	char name[PATH_MAX];
	bool named;
	bool selftest;
};

static const struct {
	const char *name;
	bool (*examine)(struct patient *patient);
} chain[] = {
	{ "overlay", examine_overlay },
	{ "module", examine_module },
	{ "bus", examine_bus },
	{ "probe", examine_probe },
	{ "link", examine_link },
};

/* Returns whether the link works. */
static bool examine(struct patient *patient)
{
	finding_display(patient->binding->name, patient_address(patient));

	for (size_t i = 0; i < ARRAY_SIZE(chain); i++) {
		finding_step(chain[i].name);
		if (!chain[i].examine(patient))
			return false;
	}

	/* The owner is often what has blanked it, so is named all the same. */
	finding_step("mode");
	examine_mode(patient);
	finding_step("owner");
	examine_owner(patient);

	return true;
}

static void report_nobody(void)
{
	finding_display("any display", "");
	finding_step("overlay");
	finding(VERDICT_BROKEN, "neither the device tree nor config.txt names one");
	finding_cure("sudo panelctl enable NAME, and reboot; NAME is motg128, tft128d,\n"
		     "ulcd320 or mop-al204b");
}

static int doctor(struct target *target, const struct step *step, const struct reply *reply)
{
	const struct visit *visit = step->context;
	struct patient *patients;
	size_t count;
	int status = patient_find(visit->named ? visit->name : NULL, &patients, &count);

	if (!status) {
		report_begin_list();
		if (visit->selftest)
			selftest_describe_system();
		if (!count)
			report_nobody();
		for (size_t i = 0; i < count; i++) {
			bool linked = examine(&patients[i]);

			if (visit->selftest)
				selftest(&patients[i], linked);
		}
		finding_flush();
		report_end_list();
	}
	free(patients);

	return status ?: finding_status();
}

static int prepare_doctor(const struct request *request, struct batch *batch)
{
	struct visit visit = {
		.named = request->count,
		.selftest = option_text(request, "selftest"),
	};

	if (visit.named)
		snprintf(visit.name, sizeof(visit.name), "%s", request->operands[0]);

	return batch_action(batch, doctor, &visit, sizeof(visit));
}

const struct command doctor_commands[] = {
	{
		.name = "doctor",
		.usage = "[NAME]",
		.summary = "find out why a display is dark, and who holds it",
		.help = "It follows the chain from overlay to module, bus, probe, link, mode\n"
			"and owner, and names the first broken step and its cure. It says which\n"
			"questions need root. The exit status is 1 if a step is broken.\n\n"
			"The self-test prints a report for a bug. It answers each of the\n"
			"manual's assumptions for this panel, puts the former picture back, and\n"
			"writes no card or flash.",
		.options = OPTIONS({ "selftest", NULL, "also draw a test card, and read it back" }),
		.most = 1,
		.unscripted = true,
		.prepare = prepare_doctor,
	},
	{ }
};
