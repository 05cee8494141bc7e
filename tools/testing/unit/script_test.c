// SPDX-License-Identifier: GPL-2.0-only
/* panelctl's scripts and card programs, down to the bytes that they make. */
#include "../fuzz/offline.h"
#include "unit.h"

static char output[8192];

static void print_steps(FILE *out, const struct batch *batch)
{
	for (const struct step *step = batch->steps; step && step < batch->steps + batch->count;
	     step++) {
		for (size_t i = 0; i < step->length; i++)
			fprintf(out, "%02x", step->bytes[i]);
		fputc(';', out);
	}
}

/* Returns the steps in hex, or else the complaints. */
static const char *parse(const char *name, const char *text, size_t size)
{
	FILE *out = fmemopen(memset(output, 0, sizeof(output)), sizeof(output), "w");
	struct batch batch = { };
	struct script script = { &batch, out, offline_target };

	if (name)
		offline_target(name, &batch.target);
	if (script_parse(&script, "s", (const u8 *)text, size))
		fputs(status_message(), out);
	else
		print_steps(out, &batch);
	batch_free(&batch);
	fclose(out);

	return output;
}

static const char *assemble(u32 origin, const char *text)
{
	FILE *out = fmemopen(memset(output, 0, sizeof(output)), sizeof(output), "w");
	struct program *program;
	struct target *target;

	offline_target("ulcd320", &target);
	program = program_new(target, origin, out);
	if (script_parse(&program->script, "s", (const u8 *)text, strlen(text)))
		fputs(status_message(), out);
	else
		print_steps(out, &program->code);
	program_free(program);
	fclose(out);

	return output;
}

#define steps_of(name, text)	parse(name, text, sizeof(text) - 1)

static void assert_holds(const char *text, const char *part)
{
	if (!strstr(text, part))
		fail_msg("'%s' is not in '%s'", part, text);
}

static void the_form_of_a_file_makes_no_difference(void **state)
{
	static const char *const forms[] = {
		"pixel 1 2 red\nclear",
		"\xef\xbb\xbfpixel 1 2 red\r\nclear\r\n",
		"pixel 1 2 red\rclear\r",
		"\n \t\nPIXEL\t01  0x2 RED\x20\n\n\nClear\n\n",
		"# it's a title\npixel 1 2 #F00 # and \"more\n  #bad\nclear # all",
		"pixel 1 2 #ff0000 #add a dot\nclear #wipe it",
		"pixel MOTG128 '1' \"2\" r\\ed\nclear motg128",
	};

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++)
		assert_string_equal(parse("motg128", forms[i], strlen(forms[i])), "500102f800;45;");

	assert_string_equal(steps_of("motg128", "\377\376c\0l\0e\0a\0r\0\r\0\n\0"), "45;");
	assert_string_equal(steps_of("motg128", "\xfe\xff\0c\0l\0e\0a\0r"), "45;");
	assert_string_equal(steps_of("motg128", ""), "");
}

static void a_hash_is_a_colour_only_where_one_is_expected(void **state)
{
	assert_string_equal(steps_of("motg128", "clear #00f #1"), "4b001f;45;");
	assert_string_equal(steps_of("motg128", "raw 45 #00f"), "45;");
	assert_string_equal(steps_of("motg128", "polygon 0 0 1 1 2 0 red #add"),
			    "6703000001010200f800;");
	assert_string_equal(steps_of("motg128", "button 0 0 red \"#1\" --text-colour #fff #fab"),
			    "62010000f80000ffff0101233100;");
	assert_holds(steps_of("motg128", "clear #00ff"), "s:1: '#00ff' is no colour");
	assert_holds(steps_of("motg128", "clear #ff00g0"), "s:1: '#ff00g0' is no colour");
}

static void text_keeps_its_case_and_its_quoted_characters(void **state)
{
	assert_string_equal(steps_of("motg128", "TEXT 0 0 BLACK \"a \\\"B\\\" 'c\"'\\'"),
			    "4f00;530000000000010161202242222027635c00;");
	assert_holds(steps_of("tft128d", "text 0 0 red \xc3\xa9\xe2\x82\xac"), ";208801e9a4;");
	assert_holds(steps_of("tft128d", "text 0 0 red \xe2\x86\x92"), "no character U+2192");
	assert_holds(steps_of("tft128d", "text 0 0 red \xe9"), "not UTF-8");
	assert_holds(steps_of("ulcd320", "text 0 0 red \xc3\xa9"), "not printable ASCII");
}

static void each_wrong_line_is_reported(void **state)
{
	const char *complaints = steps_of("motg128",
					  "clear\r\n\r\nfrob\r\ntext 0 0 red 'a\r\nrun\r\n");

	assert_holds(complaints, "s:3: unknown command 'frob'");
	assert_holds(complaints, "s:4: a ' is not closed");
	assert_holds(complaints, "s:5: a script cannot hold 'run'");
	assert_holds(complaints, "s: nothing was sent");
	assert_holds(steps_of("motg128", "clear\0"), "not text");
}

static void without_a_display_each_line_names_one(void **state)
{
	assert_string_equal(steps_of(NULL, "pixel motg128 1 2 #f00\npixel ULCD320 1 2 #f00 #1"),
			    "500102f800;50010002f800;");
	assert_holds(steps_of(NULL, "clear"), "s:1: usage: panelctl clear NAME");
	assert_holds(steps_of(NULL, "pixel 1 2 red"), "s:1: no display is called '1'");
}

static void operands_out_of_range_are_refused(void **state)
{
	assert_holds(steps_of("ulcd320", "pixel 256 0 red"), "x is 256, but must be from 0 to 239");
	assert_holds(steps_of("ulcd320", "polygon 0 0 256 0 1 1 red"), "256 0 is off the screen");
	assert_holds(steps_of("ulcd320", "polygon 0 0 2 0 1 1 5 red"), "has no Y");
	assert_holds(steps_of("ulcd320", "copy 0 0 240 9 1 0"), "must be from 0 to 239");
	assert_holds(steps_of("ulcd320", "character 20 0 red x --cells --font 12x16"),
		     "20 columns");
	assert_holds(steps_of("ulcd320", "bitmap 8 0 0 red --size 32"), "8 of 32x32");
	assert_holds(steps_of("motg128", "bitmap 0 0 0 red --size 16"), "no bitmaps larger");
	assert_holds(steps_of("motg128", "pixel -1 0 red"), "'-1' is no coordinate");
	assert_holds(steps_of("tft128d", "backlight 101%"), "from 0 to 100");
}

static void loops_and_labels_get_addresses_on_the_card(void **state)
{
	assert_string_equal(assemble(0x200, "clear\nREPEAT 25\ndelay 10\nEnd"),
			    "45;0819;07000a;0901;0a00000203;0c;");
	assert_string_equal(assemble(0x1000000, "jump B\na: clear #000\nb:\nrepeat\njump A\nend"),
			    "0b01000009;420000;45;0b01000005;0b01000009;0c;");
	assert_string_equal(assemble(0, "delay 65536"), "07ffff;070001;0c;");
}

static void wrong_programs_are_refused_by_line(void **state)
{
	assert_holds(assemble(0, "repeat 2\nrepeat 2\nend\nend"), "s:2: the panel has one counter");
	assert_holds(assemble(0, "repeat 2\ndecrement\nend"), "s:2: the panel has one counter");
	assert_holds(assemble(0, "\nrepeat 2"), "s:2: this 'repeat' has no 'end'");
	assert_holds(assemble(0, "end"), "s:1: there is no 'repeat'");
	assert_holds(assemble(0, "repeat 256\nend"), "s:1: the count must be");
	assert_holds(assemble(0, "a:\nA:"), "s:2: there is a label 'A' already");
	assert_holds(assemble(0, "\njump a"), "s:2: there is no label 'a'");
	assert_holds(assemble(0, "# only this"), "s: it has no commands");
	assert_holds(assemble(0, "sync"), "s:1: a card program cannot hold");
	assert_holds(assemble(UINT32_MAX, "clear"), "passes the card's last address");
}

static void seeded_mixtures_of_lines_keep_the_fuzz_targets_rules(void **state)
{
	static const char *const pieces[] = {
		"\n", "\n", "\n", "\r", " ", " 5 ", " 127 ", " red", " #abc", "#", "\"", "'", "\\",
		"\nclear", "\npixel 1 2", "\ncopy 0 0 30 30 2 ", "\ntext 1 2 red ", "\nrepeat 2\n",
		"\nrepeat\n", "\nend\n", "\na:", "\njump a\n", " motg128", " --json", " --outline",
		"\nraw 0b", "\nrectangle 1 2 3 4", "\xef\xbb\xbf",
	};
	u64 seed = 1;

	for (int round = 0; round < 5000; round++) {
		char text[512] = { unit_random(&seed, offline_panel_count() + 2) }, *end = text + 1;

		for (int count = unit_random(&seed, 12); count; count--)
			end = stpcpy(end, pieces[unit_random(&seed, ARRAY_SIZE(pieces))]);
		assert_int_equal(LLVMFuzzerTestOneInput((u8 *)text, end - text), 0);
	}
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(the_form_of_a_file_makes_no_difference),
		cmocka_unit_test(a_hash_is_a_colour_only_where_one_is_expected),
		cmocka_unit_test(text_keeps_its_case_and_its_quoted_characters),
		cmocka_unit_test(each_wrong_line_is_reported),
		cmocka_unit_test(without_a_display_each_line_names_one),
		cmocka_unit_test(operands_out_of_range_are_refused),
		cmocka_unit_test(loops_and_labels_get_addresses_on_the_card),
		cmocka_unit_test(wrong_programs_are_refused_by_line),
		cmocka_unit_test(seeded_mixtures_of_lines_keep_the_fuzz_targets_rules),
	};

	return unit_run(cases, argv);
}
