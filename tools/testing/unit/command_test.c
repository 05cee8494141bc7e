// SPDX-License-Identifier: GPL-2.0-only
/* Seeded properties of single commands: the kernel's check, and what panelctl makes of them. */
#include "../fuzz/offline.h"
#include "unit.h"

#define SIDE	24

static void prepare(struct batch *batch, const char *command, const u32 *numbers, size_t count,
		    const char *colour)
{
	struct script script = { batch, stderr };
	char line[128], *end = stpcpy(line, command);

	for (size_t i = 0; i < count; i++)
		end += sprintf(end, " %u", numbers[i]);
	end += sprintf(end, " %s", colour);

	offline_target("motg128", &batch->target);
	assert_int_equal(script_parse(&script, "s", (u8 *)line, end - line), 0);
}

/* Pixel by pixel, in either order. @at is the source, the destination and the size. */
static void copy(const u16 *from, u16 *to, const u8 *at, bool backward)
{
	for (int done = 0, area = at[4] * at[5]; done < area; done++) {
		int i = backward ? area - 1 - done : done, x = i % at[4], y = i / at[4];

		to[(at[3] + y) * SIDE + at[2] + x] = from[(at[1] + y) * SIDE + at[0] + x];
	}
}

static void a_copy_is_right_in_whichever_order_the_panel_moves_pixels(void **state)
{
	u16 before[SIDE * SIDE], wanted[SIDE * SIDE], glass[SIDE * SIDE];
	u64 seed = 1;

	for (size_t i = 0; i < ARRAY_SIZE(before); i++)
		before[i] = i;

	for (int round = 0; round < 3000; round++) {
		struct batch batch = { };
		u32 at[6];

		for (int axis = 0; axis < 2; axis++) {
			at[2 + axis] = 1 + unit_random(&seed, SIDE);
			at[axis] = unit_random(&seed, SIDE + 1 - at[2 + axis]);
			at[4 + axis] = unit_random(&seed, SIDE + 1 - at[2 + axis]);
		}
		prepare(&batch, "copy", at, 6, "");

		memcpy(wanted, before, sizeof(before));
		memcpy(glass, before, sizeof(before));
		copy(before, wanted, (u8[]){ at[0], at[1], at[4], at[5], at[2], at[3] }, false);
		for (size_t i = 0; i < batch.count; i++)
			copy(glass, glass, batch.steps[i].bytes + 1, round % 2);
		assert_memory_equal(glass, wanted, sizeof(glass));
		batch_free(&batch);
	}
}

static void any_triangle_is_sent_with_its_top_first_and_all_its_vertices(void **state)
{
	u64 seed = 2;

	for (int round = 0; round < 3000; round++) {
		struct batch batch = { };
		const u8 *sent;
		u32 at[6];

		for (int i = 0; i < 6; i++)
			at[i] = unit_random(&seed, round % 2 ? 128 : 4);
		prepare(&batch, "triangle", at, 6, "red");

		sent = batch.steps[1].bytes + 1;
		assert_true(sent[1] <= sent[3] && sent[1] <= sent[5]);
		for (int i = 0; i < 6; i += 2)
			assert_non_null(memmem(sent, 6, (u8[]){ at[i], at[i + 1] }, 2));
		batch_free(&batch);
	}
}

static void each_rgb565_colour_survives_being_printed_and_read(void **state)
{
	for (u32 colour = 0, parsed; colour <= 0xffff; colour++) {
		char text[16];
		u8 rgb[3];

		rgb565_unpack(colour, rgb);
		sprintf(text, "#%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
		assert_int_equal(parse_colour(text, &parsed), 0);
		assert_int_equal(parsed, colour);
	}
}

static void each_opcode_with_small_operands_keeps_the_fuzz_targets_rules(void **state)
{
	u64 seed = 3;

	for (size_t i = 0; panels[i]; i++) {
		const struct smartpanel_command_set *set = panels[i]->set;

		for (const struct smartpanel_command *command = set ? set->commands : NULL;
		     command && command->name; command++) {
			for (int round = 0; round < 50; round++) {
				u8 data[40] = { i, command->opcode >> 8 };
				size_t at = smartpanel_opcode_length(command);

				data[at++] = command->opcode;
				while (at < sizeof(data))
					data[at++] = unit_random(&seed, round % 5 ? 4 : 128);
				assert_int_equal(LLVMFuzzerTestOneInput(data, sizeof(data)), 0);
			}
		}
	}
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(a_copy_is_right_in_whichever_order_the_panel_moves_pixels),
		cmocka_unit_test(any_triangle_is_sent_with_its_top_first_and_all_its_vertices),
		cmocka_unit_test(each_rgb565_colour_survives_being_printed_and_read),
		cmocka_unit_test(each_opcode_with_small_operands_keeps_the_fuzz_targets_rules),
	};

	return unit_run(cases, argv);
}
