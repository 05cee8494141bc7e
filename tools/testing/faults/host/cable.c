// SPDX-License-Identifier: GPL-2.0-only
/*
 * Count the bytes on the cable, and fire each fault at its byte. The virtual board's fault.c
 * and wires.c do the harm. Only lengths below 1 ms and faults in a reply are particular to this.
 */
#include <err.h>

#include "host.h"

struct cable cable;
struct mutex sim_lock;	/* fault.c takes it */
bool tracing;

/* The time of the fault that is being fired. The UART hands bytes over late. */
static u64 firing_ns;

void trace(u64 ns, const char *format, ...)
{
	va_list args;

	if (!tracing)
		return;

	printf("%11.6f ", ns / 1e9);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
}

u64 sim_panel_catch_up(struct sim_panel *panel)
{
	return firing_ns;
}

/* The board's code calls these only for its own UART and for a character LCD. */
#define UNUSED(name, ...)	void name(__VA_ARGS__) { abort(); }

UNUSED(sim_uart_update, struct sim_uart *uart, u64 now)
UNUSED(sim_uart_sense_break, struct sim_uart *uart, u64 now)
UNUSED(sim_lcd_update, struct sim_panel *panel, u64 now)
UNUSED(sim_lcd_glitch, struct sim_panel *panel, u64 now)
UNUSED(sim_lcd_stray_write, struct sim_panel *panel, u64 now, bool rs, u8 byte)

void cable_init(struct sim_model *model)
{
	snapshot_add(&cable, sizeof(cable));
	cable.panel.model = model;
	cable.panel.wires.plugged = true;
	cable.plug_at = NEVER;

	model->type->power_on(model, clock_state.now);
	model->type->find(model, clock_state.now);
	sim_wires_update(&cable.panel, clock_state.now);
}

static void fire(const struct fault *fault, u64 now)
{
	static const enum sim_fault_kind kinds[] = {
		[DROP] = SIM_FAULT_DROP,
		[FLIP] = SIM_FAULT_FLIP,
		[NAK] = SIM_FAULT_NAK,
		[POWER_CYCLE] = SIM_FAULT_POWER_CYCLE,
	};
	struct sim_panel *panel = &cable.panel;
	u64 until = fault->kind == REPLY_FLIP ? now : now + fault->value;

	trace(now, "fault\n");
	cable.waiting &= ~BIT(fault - cable.faults);
	if (cable.on_fault)
		cable.on_fault(fault);

	switch (fault->kind) {
	case STALL:
		sim_stall(panel->model, now, until);
		break;
	case CUT:
		sim_wires_cut(panel, now, until);
		break;
	case UNPLUG:
		sim_wires_unplug(panel);
		cable.plug_at = until;
		break;
	case OVERRUN ... REPLY_FLIP:
		break;
	default:
		firing_ns = now;
		if (sim_fault_arm(panel, &(struct sim_fault){ kinds[fault->kind], fault->value }))
			abort();
		return;
	}

	cable.fired++;
	panel->faults.over_ns = max(panel->faults.over_ns, until);
}

/* The next fault that is due, of those that count the bytes of one direction. */
static const struct fault *find_due(bool reply)
{
	for (unsigned int i = 0; i < MAX_FAULTS; i++)
		if (cable.waiting & BIT(i) && is_in_reply(&cable.faults[i]) == reply &&
		    cable.faults[i].after <= cable.count[reply])
			return &cable.faults[i];

	return NULL;
}

static void fire_due(u64 now)
{
	const struct fault *fault;

	while ((fault = find_due(false)))
		fire(fault, now);
}

void cable_arm(const struct fault *faults, unsigned int count)
{
	uart_catch_up();
	for (unsigned int i = 0; i < count; i++)
		cable.faults[i] = faults[i];
	cable.waiting = BIT(count) - 1;
	memset(cable.count, 0, sizeof(cable.count));
	fire_due(clock_state.now);
}

/* End a cut or an unplugging whose time has come. */
void cable_advance(u64 ns)
{
	if (ns >= cable.plug_at) {
		sim_panel_advance(&cable.panel, cable.plug_at);
		sim_wires_plug(&cable.panel, cable.plug_at);
		cable.plug_at = NEVER;
	}
	sim_panel_advance(&cable.panel, ns);
}

static void count_byte(bool reply, u64 end_ns, u16 value)
{
	const struct sim_model *model = cable.panel.model;
	struct recording *recording;
	u32 command;

	cable.count[reply]++;
	if (!cable.recordings)
		return;

	recording = &cable.recordings[reply];
	if (recording->count == recording->room) {
		recording->room = 2 * recording->room + 1024;
		recording->bytes = reallocarray(recording->bytes, recording->room,
						sizeof(*recording->bytes));
		if (!recording->bytes)
			err(2, "cannot record the wire");
	}

	/* To a TFT128D's driver, a stream and the packets before it are one command. */
	command = host.link->counters.commands;
	if (model->type == &sim_tft128d)
		command += model->counters.commands;
	recording->bytes[recording->count++] = (struct wire_byte){ end_ns, command, value };
}

void cable_sent(u64 end_ns, u16 value)
{
	count_byte(false, end_ns, value);
	sim_fault_count(&cable.panel, end_ns, BITS_PER_BYTE);
	fire_due(end_ns);
}

/* Returns the byte as the host gets it, or the negated kind of fault by which it is lost. */
int cable_reply(u64 end_ns, u8 value)
{
	const struct fault *fault = find_due(true);

	count_byte(true, end_ns, value);
	if (!fault)
		return value;

	fire(fault, end_ns);

	return fault->kind == REPLY_FLIP ? value ^ (int)BIT(fault->value) : -(int)fault->kind;
}
