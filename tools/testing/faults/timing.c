// SPDX-License-Identifier: GPL-2.0-only
/* Time whole screens of hostile pixels: when they are first drawn, and after a fault. */
#include <err.h>
#include <fnmatch.h>

#include "faults.h"

static void draw_screen(const struct exchange *exchange)
{
	const struct smartpanel_scene *scene = host.link->scene;

	paint_data((struct smartpanel_rect){ 0, 0, scene->width, scene->height }, exchange->data,
		   exchange->value);
	commit();
	await_frame();
	trial.drawing_ns = clock_state.now - trial.began_at;

	/* The fault meets the next idle check, after a uLCD's autobaud character. */
	host.first_op_at = NEVER;
	if (exchange->script)
		cable_arm(&(struct fault){ sim_choose(exchange->script, fault_names), 1 }, 1);
}

/* A refusal is followed by plain images of all rows, and a restart by a fresh drawing. */
static void time_picture(const struct data *data, bool many)
{
	static const char *const faults[] = { NULL, "nak", "power-cycle" };
	struct exchange exchange = { data->name, 0, draw_screen, .value = many, .data = data };
	double raw = raw_frame_ns();

	printf("%-8s %-7s", data->name, many ? "many" : "few");
	for (unsigned int i = 0; i < ARRAY_SIZE(faults); i++) {
		exchange.script = faults[i];
		trial = (struct trial){ &exchange, .repaint_ns = SECONDS(900) };
		trial_run(NULL, 0);

		if (trial.outcome == BROKEN)
			errx(1, "%s", trial.complaint);
		if (i && host.first_op_at == NEVER)
			errx(1, "no repaint has followed the fault");
		if (i)
			printf(" %11.2f %9.1f", (trial.right_at - host.first_op_at) / raw,
			       trial.recovery_ns / 1e9);
		else
			printf(" %6.2f", trial.drawing_ns / raw);
	}
	putchar('\n');
	trial = (struct trial){};
}

void time_pictures(const char *pattern)
{
	printf("A raw frame takes %.3f s. Repaints are in raw frames, and recoveries in seconds.\n",
	       raw_frame_ns() / 1e9);
	printf("data     colours  first   after-nak  recovery after-power  recovery\n");

	for (const struct data *data = all_data; data->name; data++) {
		if (fnmatch(pattern, data->name, 0) ||
		    (data->hex && !(data->panels & BIT(board.panel))))
			continue;
		if (data->hex)
			time_picture(data, false);
		if (!data->shuffled)
			time_picture(data, true);
	}
}
