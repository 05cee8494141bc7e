/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The fault sweep; Documentation/stress.rst is the manual. A trial is one exchange on one
 * board, with its faults. It starts from a snapshot, so one line repeats it.
 */
#ifndef FAULTS_H
#define FAULTS_H

#include "host/host.h"

#define SECTOR_BYTES	512

/* main.c */

extern u64 seed;

u64 random_for(const char *name);
u32 random_below(u64 *state, u32 limit);

/* board.c: a panel, the readings of its model and the properties of its device */

enum panel { MOTG, TFT, ULCD, PANELS };

/* Each reading is tried on so many base boards. The others differ only in their card. */
#define READING_BASES	2

struct board {
	char name[512];
	enum panel panel;
	struct sim_model *model;
	bool has_readings;
	bool has_card;
};

extern const char *const panel_names[PANELS + 1];
extern struct board board;

bool board_open(const char *name);
void board_must_open(const char *name);
unsigned int board_bases(enum panel panel);
bool board_name(enum panel panel, unsigned int index, char *name);

/* The models' own sim_set_reading(), which the build renames. */
int sim_choose_reading(struct sim_model *model, const struct sim_key *keys, const char *name,
		       const char *value);

/* pictures.c: what is drawn and stored */

struct data {
	const char *name;
	unsigned int panels;	/* those for which it spells a write */
	const char *hex;
	bool shuffled;		/* @hex lists colours, which come in any order */
	bool varied;		/* a zero in @hex stands for any byte below 40h */
};

extern const struct data all_data[];

unsigned int parse_hex(const char **text, u8 *bytes);
void data_fill(const struct data *data, bool many, u8 *bytes, unsigned int length);
void paint_solid(struct smartpanel_rect rect, u16 colour);
void paint_data(struct smartpanel_rect rect, const struct data *data, bool many);
void paint_base(void);
void paint_kind(enum smartpanel_kind kind);
void commit(void);
u64 await_frame(void);

/* exchanges.c */

enum exchange_flags {
	/* The first bits are the panels that have it. */
	USES_CARD	= BIT(PANELS),
	FROM_COLD	= BIT(PANELS + 1),
};

struct exchange {
	const char *name;
	unsigned int flags;
	void (*run)(const struct exchange *exchange);
	const char *data_names;	/* "hostile" stands for all that spell a write */
	u32 value;
	const char *script;
	const struct data *data;
};

int disk_write_sector(u32 sector, const u8 *data);
bool exchange_get(unsigned int index, struct exchange *exchange, char *name);

/* glass.c, card.c and flash.c: what must hold after a trial */

void glass_save(void);
bool glass_is_right(void);
bool glass_is_stranded(void);
bool glass_begins_stream(void);
u64 raw_frame_ns(void);

size_t card_offset(void);
void card_stock_data(u32 sector, u8 *data);
void card_stock(void);
void card_restore(void);
void card_note_log(const char *line);
void card_note_write(u32 sector, const u8 *data, int result);
void card_note_read(u32 sector, const u8 *data);
int card_command(const u8 *bytes, size_t length, u8 *reply);
void card_check_size(u32 sectors);
void card_check(bool may_write);

void flash_save(void);
void flash_note_command(const u8 *bytes, int result);
void flash_check(void);

/* trial.c */

enum outcome { REPAIRED, SWEPT, FAILED_CLEANLY, NAMED, STRANDED, BEYOND_RULE, BROKEN, OUTCOMES };
enum subject { DATA, GLASS };

struct trial {
	const struct exchange *exchange;
	struct fault faults[MAX_FAULTS];
	unsigned int count;
	u64 repaint_ns;		/* the longer of a raw frame and the picture on a black glass */
	struct recording *recordings;

	u64 began_at;
	u64 ended_at;
	u64 drawn_at;		/* when a client last drew, or a call last returned */
	u64 right_at;
	u64 drawing_ns;
	int error;		/* of the first call that failed */
	bool named;
	bool about_data;
	bool at_stream_start;
	s64 errors_before;

	unsigned int fired;
	enum outcome outcome;
	u64 recovery_ns;
	const char *format;	/* of @complaint, which tells one kind of failure from another */
	char complaint[160];
};

extern struct trial trial;

void complain(enum subject subject, const char *format, ...);
void note_result(int result);
void trial_rehearse(const struct exchange *exchange, struct recording *recordings);
void trial_run(const struct fault *faults, unsigned int count);

/* report.c */

extern const char *const fault_names[];
extern bool report_all;
extern bool report_first;

bool fault_parse(const char *text, struct fault *fault);
void report_replay(void);
void report_trial(void);
u64 report_faults(void);
int report_summary(void);

/* sweep.c */

struct share {
	double part;		/* of the faults that there are */
	u32 most;		/* or 0 */
	unsigned int pairs;	/* if not 0, so many instead of single faults */
	u64 round;		/* each takes other faults */
	u32 slice;		/* take only this one of each @slices exchanges */
	u32 slices;
	bool lists;
};

u64 sweep_exchange(const struct exchange *exchange, struct share share);

/* run.c */

/* No exchange takes nearly so long on the host, but in a loop in which no time passes. */
#define WATCHDOG_S	1200

u64 sweep_board(const char *pattern, struct share share);
void run_panel(enum panel panel, u64 count, u32 slice, u32 slices);

/* timing.c */

void time_pictures(const char *pattern);

#endif
