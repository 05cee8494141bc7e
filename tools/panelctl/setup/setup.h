/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Puts displays into a Raspberry Pi's config.txt, and takes them out. This folder may use
 * overlay/, panels/ and what that uses.
 */
#ifndef PANELCTL_SETUP_H
#define PANELCTL_SETUP_H

#include "panels/panels.h"

/* text.c: the boot folder's files as strings. A draft is one that is being written to @stream. */
struct draft {
	FILE *stream;
	char *text;
	size_t length;
};

int text_load(const char *path, char **text);
const char *text_start(const char *text);
const char *text_next_line(const char *line);
char *text_trim(char *text);

int draft_begin(struct draft *draft);
int draft_end(struct draft *draft, char **text);

/* pi.c: the models of Raspberry Pi, and the buses on their header. */
#define MAX_BUSES	7
#define MAX_SELECTS	3

#define PI_NAMES	"pi0|pi0w|pi02|pi1|pi2|pi3|pi4|pi5"

enum pi_model {
	PI0		= 0x01,
	PI0W		= 0x02,
	PI02		= 0x04,
	PI1		= 0x08,
	PI2		= 0x10,
	PI3		= 0x20,
	PI4		= 0x40,
	PI5		= 0x80,
	ALL_PIS		= 0xff,
	BEFORE_PI5	= ALL_PIS & ~PI5,
	/* On these models, Bluetooth uses UART0. */
	BLUETOOTH_PIS	= PI0W | PI02 | PI3 | PI4,
};

/* A model, with its keyboard and compute module variants. */
struct pi {
	const char *name;	/* its filter in config.txt */
	const char *title;	/* for messages */
	enum pi_model model;	/* its bit */
	unsigned int filtered;	/* the models that its filter lets through */
};

/* In the order of PI_NAMES. Ends with an entry that has no name. */
extern const struct pi pis[];

/* A controller whose pins are on the header. */
struct pi_bus {
	enum panel_bus kind;
	unsigned int number;			/* as in its alias */
	unsigned int models;			/* that have it there */
	/* @data: the GPIO of MISO, TXD or SDA, which the bus's other pins follow */
	unsigned int data;
	unsigned int selects;			/* how many the Pi's overlays offer */
	unsigned int select[MAX_SELECTS];	/* their usual GPIOs */
};

const struct pi_bus *pi_find_bus(const struct pi *pi, enum panel_bus kind, unsigned int number);
unsigned int pi_models_with_bus(enum panel_bus kind, unsigned int number);
unsigned int pi_header_pin(unsigned int gpio);
const struct pi *pi_recognise(const char *compatible, size_t length);
unsigned int pi_running_model(void);

/* config.c: what a config.txt says, with its filters and the files that it includes. */
enum directive_kind {
	DIRECTIVE_FILTER,
	DIRECTIVE_INCLUDE,
	DIRECTIVE_OPTION,
	DIRECTIVE_OVERLAY,
	DIRECTIVE_PARAMETER,
};

enum directive_place {
	ABOVE_BLOCK,
	IN_BLOCK,
	BELOW_BLOCK,
};

/* The conditional sections, such as [pi4], that a line is in. */
struct filters {
	unsigned int models;	/* that may pass */
	bool variant;		/* only some boards of those models pass, as with [cm4] */
	bool condition;		/* another kind of filter applies, whose result cannot be known */
	bool none;		/* [none] applies */
};

/* A line, or one of the parameters on a line. */
struct directive {
	struct directive *next;		/* in the order in which the firmware reads them */
	enum directive_kind kind;
	/* @name: of the filter, file, option, overlay or parameter. Empty for "dtoverlay=" */
	const char *name;
	const char *value;		/* of an option or parameter; may be empty */
	const char *file;		/* the name of its file */
	unsigned int line;		/* from 1 */
	enum directive_place place;	/* relative to our block */
	struct filters filters;		/* in force after it */
	char strings[];			/* holds the three strings */
};

struct config {
	const char *folder;		/* where it and the files that it includes are */
	const char *name;
	const char *text;		/* its content */
	const char *block;		/* where our block begins in @text, or the end of that */
	const char *block_end;		/* and where the line after the block begins */
	struct directive *directives;
};

int config_parse(struct config *config);
void config_free(struct config *config);
const struct directive *config_last(const struct config *config, enum directive_kind kind,
				    const char *names, unsigned int models);

bool filters_pass_all(const struct filters *filters);
bool directive_is(const struct directive *directive, enum directive_kind kind, const char *names);
bool directive_may_apply(const struct directive *directive, unsigned int models);
unsigned int directive_sure_models(const struct directive *directive);
const struct directive *directive_next_parameter(const struct directive *directive,
						 unsigned int models);
const char *directive_parameter(const struct directive *overlay, const char *name,
				unsigned int models);
bool value_is_on(const char *value);
unsigned int value_number(const char *value, unsigned int otherwise);

/* An entry of config.txt for one of our displays: an overlay and its parameters. */

/* Older firmware reads no more of a line than this. */
#define MAX_LINE	78
#define MAX_WORD	(MAX_LINE - sizeof("dtparam=") + 1)
#define MAX_WORDS	32
#define MAX_ENTRIES	16

/* entry_bus() returns this for a bus that is named by its path. */
#define BUS_BY_PATH	UINT_MAX

struct entry {
	const struct panel *panel;		/* its kind, whose name is the overlay's */
	/* @port: a serial port that takes the overlay's place, or empty */
	char port[NAME_MAX + 1];
	size_t count;
	char words[MAX_WORDS][MAX_WORD + 1];	/* each is PARAM or PARAM=VALUE */
};

struct entries {
	size_t count;
	struct entry entry[MAX_ENTRIES];
};

/* entry.c */
int entry_add(struct entry *entry, const char *name, const char *value);
int entry_read(struct entry *entry, const struct directive *overlay, unsigned int models);
const char *entry_value(const struct entry *entry, const char *name);
unsigned int entry_number(const struct entry *entry, const char *name, unsigned int otherwise);
bool entry_says(const struct entry *entry, const char *name, const char *word);
unsigned int entry_bus(const struct entry *entry);
unsigned int entry_cs(const struct entry *entry);
int entry_choose_console(struct entry *entry, const struct entries *entries, bool keep_others);
int entries_put(struct entries *entries, const struct entry *entry, bool keep_others);
size_t entries_remove(struct entries *entries, const struct entry *pattern);

/* parameters.c */
int parameters_take(struct entry *entry, char *list);
int parameters_check_together(const struct entry *entry);
const struct parameter *parameter_find(const struct entry *entry, const char *name);
void parameters_list(const struct panel *panel);

/* block.c: panelctl's block in config.txt. Documentation/setup.rst fixes its format. */
int block_open(struct config *config);
int block_read(const struct config *config, struct entries *entries);
int block_write(const struct config *config, const struct entries *entries, char **text);

/* prerequisites.c */
bool prerequisite_is(const struct directive *directive);
void prerequisites_write(FILE *out, const char *line_end, const struct config *config,
			 const struct entries *entries);
unsigned int prerequisites_bluetooth(const struct config *config, const struct entries *entries);

/* cmdline.c: keep the kernel's console off a panel's UART. */
int cmdline_adapt(const char *former, const struct entries *entries, char **text);

/* The boot folder. Changes to its files are gathered first, and made afterwards. */
#define BACKUP_SUFFIX	".smartpanel.bak"
#define MAX_CHANGES	16

/* A file's new content. */
struct change {
	char *path;
	char *bytes;	/* what it will hold */
	size_t length;
	char *former;	/* its text so far, for the backup; NULL for a new file */
};

/* A boot folder in use. */
struct boot {
	char path[PATH_MAX];			/* of its config.txt */
	char folder[PATH_MAX];			/* the path of the folder */
	char *text;				/* of config.txt */
	int descriptor;				/* of the folder, which is locked; or -1 */
	struct config config;			/* what config.txt says */
	size_t count;
	struct change changes[MAX_CHANGES];	/* in the order in which to make them */
};

/* boot.c */
int boot_open(struct boot *boot, const char *place);
void boot_close(struct boot *boot);
int boot_change(struct boot *boot, const char *path, const void *bytes, size_t length,
		const char *former);
int boot_change_text(struct boot *boot, const char *path, const char *text, const char *former);
int boot_commit(const struct boot *boot);

/* boot_files.c */
int boot_adapt_cmdlines(struct boot *boot, const struct entries *entries);
bool boot_find_overlay(char *path, const struct config *config, const char *file,
		       unsigned int models);
int boot_supply_overlay(struct boot *boot, const struct panel *panel, unsigned int models);

/* wires.c: where a display's signals are on one model of Pi. */
#define MAX_WIRES	12

/* An SPI bus as config.txt leaves it. */
struct spi_port {
	/* @bus: its usual pins, or NULL if the model has no such bus */
	const struct pi_bus *bus;
	const struct directive *overlay;	/* the last that sets it up, or NULL */
	unsigned int selects;			/* how many it has */
	unsigned int select[MAX_SELECTS];	/* their GPIOs */
	bool has_miso;				/* unless the overlay frees that pin */
};

struct wire {
	const char *contact;	/* at the display */
	unsigned int gpio;	/* at the Pi */
	/* @role: the pin's function, or NULL if it is a plain GPIO and not the bus's */
	const char *role;
	const char *parameter;	/* that moves it to another GPIO, or NULL */
};

struct wires {
	size_t count;
	struct wire wire[MAX_WIRES];
};

void spi_port_find(struct spi_port *port, const struct config *config, const struct pi *pi,
		   unsigned int number);
int wires_find(struct wires *wires, const struct entry *entry, const struct config *config,
	       const struct pi *pi);

/* wiring.c: tell the user how to wire a display. */
void wiring_print(FILE *out, const struct wires *wires, const struct entry *entry);

/* Who uses which pin on one model of Pi, and where that clashes with our block. */

/* A resource is a GPIO's number, or one of these. */
#define SELECT_RESOURCE(bus, cs)	(HEADER_GPIOS + (bus) * MAX_SELECTS + (cs))
#define UART_RESOURCE(bus)		(SELECT_RESOURCE(MAX_BUSES, 0) + (bus))

/* Two claims on a resource do not clash if their sharers have one of these bits in common. */
#define SPI_USERS(bus)			(0x001U << (bus))
#define UART_USERS(bus)			(0x100U << (bus))
#define I2C_USERS(bus)			(0x10000U << (bus))

#define GPIO(number)			(1U << (number))
#define GPIOS(first, last)		(GPIO((last) + 1) - GPIO(first))
#define I2S_GPIOS			GPIOS(18, 21)

struct claim {
	unsigned int resource;
	unsigned int sharers;
	const struct directive *owner;
};

/* The claims of a whole config.txt. */
struct claims {
	const struct config *config;
	const struct pi *pi;
	struct claim *list;
	size_t count;
	int status;	/* of the first failure. Later claims are dropped */
};

/* claims.c */
void claim_gpio(struct claims *claims, const struct directive *owner, unsigned int gpio,
		unsigned int sharers);
void claim_gpios(struct claims *claims, const struct directive *owner, uint32_t gpios,
		 unsigned int sharers);
void claim_spi_bus(struct claims *claims, const struct directive *owner, unsigned int number);
void claim_spi_device(struct claims *claims, const struct directive *owner, unsigned int number,
		      unsigned int cs);
int claims_check(const struct config *config, const struct pi *pi);

/* clash.c */
int clash_refuse_first(const struct claims *claims);

/* overlays.c and dtbo.c */
void claim_for_dtbo(struct claims *claims, const struct directive *overlay);
void claim_for_overlay(struct claims *claims, const struct directive *overlay);
void claim_for_settings(struct claims *claims);

/* review.c: whether a new config.txt will work, on each model of Pi that it may be for. */
int review_wires(const struct config *config, const struct entry *entry, unsigned int models,
		 struct wires *wires);
int review_claims(const struct config *config, unsigned int models);
int review_row(const struct entries *entries, const struct entry *entry);
int review_console(const struct entries *entries, const struct entry *entry);
void review_replaced(const struct entries *former, const struct entries *entries,
		     const struct entry *entry);
void review_warn(const struct config *config, const struct entries *entries,
		 const struct entry *entry, unsigned int models);

/* What "enable" or "disable" is asked to do. */
struct setup_job {
	struct entry entry;	/* the display */
	char place[PATH_MAX];	/* where to look for config.txt */
	char root[PATH_MAX];	/* where to look for udev's rules, if not in / */
	bool has_place;		/* the user has named @place */
	unsigned int models;	/* that the card may be for */
	bool enable;		/* or else disable */
	bool add;		/* keep other entries of the same panel */
	bool force;		/* go on even if two users claim a pin */
	bool dry_run;		/* write nothing */
};

/* ports.c: the udev rules that attach a display on a serial port. */
bool ports_exist(void);
int ports_run(const struct setup_job *job, bool *found);

/* setup.c */
int setup_run(struct setup_job *job);

#endif
