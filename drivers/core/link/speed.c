// SPDX-License-Identifier: GPL-2.0-only
/*
 * Slow down a link on which errors keep coming; from the slowest speed, train it afresh.
 * Some minutes later, try the former speed again.
 */
#include <linux/ktime.h>

#include "link.h"

#define SLOW_DOWN_STRIKES	4
#define OFFLINE_STRIKES		(6 * SLOW_DOWN_STRIKES)

/* The wait doubles with each further slowdown, as a change of speed can be seen on the glass. */
#define SPEED_UP_NS		(300ULL * NSEC_PER_SEC)
#define MAX_SPEED_UP_SHIFT	4

static void smartpanel_schedule_speed_up(struct smartpanel_speed *speed)
{
	if (speed->speed_up_at)
		return;

	speed->speed_up_at = ktime_get_ns() + (SPEED_UP_NS << speed->slowdowns);
	if (speed->slowdowns < MAX_SPEED_UP_SHIFT)
		speed->slowdowns++;
}

/* Returns false if the panel has no such speed. */
static bool smartpanel_set_speed(struct smartpanel_link *link, unsigned int steps)
{
	return link->type->slow_down && !link->type->slow_down(link, steps);
}

/* A training that ends slower than an earlier one may have met a fault that passes. */
void smartpanel_speed_trained(struct smartpanel_supervisor *sup)
{
	struct smartpanel_speed *speed = &sup->speed;
	struct smartpanel_link *link = sup->link;

	if (link->verified && link->speed >= speed->best)
		speed->best = link->speed;
	else if (speed->best)
		smartpanel_schedule_speed_up(speed);
}

/* Whether errors have kept coming at every speed. */
bool smartpanel_speed_gave_up(const struct smartpanel_supervisor *sup)
{
	return sup->speed.strikes == OFFLINE_STRIKES;
}

void smartpanel_speed_strike(struct smartpanel_supervisor *sup)
{
	struct smartpanel_speed *speed = &sup->speed;

	if (++speed->strikes % SLOW_DOWN_STRIKES)
		return;

	if (!smartpanel_set_speed(sup->link, speed->steps + 1)) {
		sup->link->trained = false;
		return;
	}

	speed->steps++;
	smartpanel_schedule_speed_up(speed);
}

/* The new speed holds from the next connection on. */
void smartpanel_speed_up(struct smartpanel_supervisor *sup)
{
	struct smartpanel_speed *speed = &sup->speed;

	if (!speed->steps || !smartpanel_set_speed(sup->link, 0))
		sup->link->trained = false;
	speed->steps = 0;
	speed->strikes = 0;
	speed->speed_up_at = 0;
}
