// SPDX-License-Identifier: GPL-2.0-only
/* Name the boards that are swept, and bring one up. */
#include <err.h>

#include "faults.h"
#include "panels/ulcd320/card/card.h"

#define MIXTURES	12
#define BRING_UP_NS	SECONDS(60)

const char *const panel_names[] = { "motg128", "tft128d", "ulcd320", NULL };
struct board board;

static const struct sim_model_type *const types[] = { &sim_motg128, &sim_tft128d, &sim_ulcd320 };

static const char *const bases[PANELS][4] = {
	[MOTG] = { "", ",no_reset" },
	[TFT] = { "", ",stored=images" },
	[ULCD] = { ",card=2gb", ",no_reset,card=2gb", "", ",no_reset" },
};

/* The host's differences, properties of the device, and readings that only harm together. */
static const char *const other_readings[PANELS][4] = {
	[MOTG] = { "shared", "message-us=150", "plain-images" },
	[TFT] = { "shared", "message-us=150", "plain-images", "readback=wrong,firmware=old" },
	[ULCD] = { "no_count", "plain-images", "card-no-verify", "bad_address=steps,busy=hears" },
};

static const struct sim_key *key_tables[2];

/* The build puts this before the models' own function, as that is all that sees their tables. */
int sim_set_reading(struct sim_model *model, const struct sim_key *keys, const char *name,
		    const char *value)
{
	key_tables[!!key_tables[0]] = keys;

	return sim_choose_reading(model, keys, name, value);
}

/* The panel's key number @index, or NULL. */
static const struct sim_key *find_key(enum panel panel, unsigned int index)
{
	struct sim_model *model = must_alloc(types[panel]->size);

	memset(key_tables, 0, sizeof(key_tables));
	types[panel]->init(model);
	types[panel]->configure(model, "", "");
	free(model);

	for (unsigned int i = 0; i < ARRAY_SIZE(key_tables) && key_tables[i]; i++)
		for (const struct sim_key *key = key_tables[i]; key->name; key++)
			if (!index--)
				return key;

	return NULL;
}

static unsigned int count_readings(const struct sim_key *key)
{
	unsigned int count = 0;

	while (key->readings[count])
		count++;

	return count;
}

/* Append the reading number @index to @name; after those come the mixtures. */
static bool add_reading(enum panel panel, unsigned int index, char *name)
{
	const struct sim_key *key;
	u64 state;

	for (unsigned int i = 0; i < ARRAY_SIZE(other_readings[0]); i++)
		if (other_readings[panel][i] && !index--)
			return sprintf(name + strlen(name), ",%s", other_readings[panel][i]);

	for (unsigned int i = 0; (key = find_key(panel, i)); i++)
		for (unsigned int j = 1; j < count_readings(key); j++)
			if (!index--)
				return sprintf(name + strlen(name), ",%s=%s", key->name,
					       key->readings[j]);

	state = random_for(name) + index;
	for (unsigned int i = 0; (key = find_key(panel, i)); i++)
		if (!random_below(&state, 5))
			sprintf(name + strlen(name), ",%s=%s", key->name,
				key->readings[1 + random_below(&state, count_readings(key) - 1)]);

	return index < MIXTURES;
}

unsigned int board_bases(enum panel panel)
{
	return bases[panel][READING_BASES] ? ARRAY_SIZE(bases[0]) : READING_BASES;
}

/* Returns false if @panel has no board number @index. The base boards come first. */
bool board_name(enum panel panel, unsigned int index, char *name)
{
	unsigned int count = board_bases(panel);

	sprintf(name, "%s%s", panel_names[panel],
		bases[panel][index < count ? index : index % READING_BASES]);

	return index < count || add_reading(panel, (index - count) / READING_BASES, name);
}

/* Give the model its readings, and leave the other options in @rest. */
static void configure(char *options, char *rest)
{
	char *key;

	while ((key = strsep(&options, ","))) {
		char *value = strchr(key, '=');

		if (value)
			*value++ = '\0';
		if (strcmp(key, "no_reset") && strcmp(key, "stored") &&
		    (strcmp(key, "card") || !value || strcmp(value, "2gb")))
			board.has_readings = true;

		if (value && !board.model->type->configure(board.model, key, value))
			continue;
		if (strcmp(key, "no_reset") && strcmp(key, "no_count") && strcmp(key, "shared") &&
		    !strchr(key, '-'))
			errx(2, "%s: unknown reading of '%s'", board.name, key);
		rest += sprintf(rest, value ? "%s=%s," : "%s,", key, value);
	}
}

static bool bring_up(void)
{
	struct smartpanel_scene *scene = host.link->scene;
	int ret;

	clock_state.limit = clock_state.now + BRING_UP_NS;
	if (setjmp(clock_hang))
		return false;

	await_frame();
	ret = host.card ? ulcd320_card_detect(host.card) : -ENOMEDIUM;
	board.has_card = ret >= 0;
	if (ret < 0 && ret != -ENOMEDIUM)
		return false;

	/* A repaint may be owed, and the first check is not like the later ones. */
	worker_run(SECONDS(5));
	paint_base();
	commit();
	await_frame();
	glass_save();

	return glass_is_right() && (board.has_readings || (scene->state == SMARTPANEL_UP &&
							   board.has_card == !!host.card));
}

/* Returns false if the panel does not come up. */
bool board_open(const char *name)
{
	char text[sizeof(board.name)], rest[sizeof(text)] = "", *options = text;
	const struct sim_model_type *type;
	int panel;

	if (strlen(name) >= sizeof(text))
		errx(2, "the board's name is too long");
	strscpy(text, name, sizeof(text));

	panel = sim_choose(strsep(&options, ","), panel_names);
	if (panel < 0)
		errx(2, "%s: unknown panel", name);
	type = types[panel];

	snapshot_forget();
	board = (struct board){ .panel = panel, .has_card = true };
	trial = (struct trial){};
	strscpy(board.name, name, sizeof(board.name));
	board.model = snapshot_alloc(type->size, panel == ULCD ? card_offset() : type->size);
	board.model->type = type;
	type->init(board.model);
	configure(options, rest);

	if (host_probe(rest, board.model))
		errx(2, "%s: the probe has failed", name);
	host.on_error = card_note_log;

	/* The sweep would hide what the driver has to notice by itself. */
	host.link->scene->sweep_ms = 0;
	host.link->scene->controls.on = true;
	paint_base();
	commit();

	card_stock();
	flash_save();
	snapshot_take(SNAPSHOT_COLD);
	if (!bring_up())
		return false;
	snapshot_take(SNAPSHOT_WARM);

	return true;
}

void board_must_open(const char *name)
{
	if (!board_open(name))
		errx(1, "%s: the panel does not come up", name);
}
