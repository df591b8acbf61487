/* SPDX-License-Identifier: MIT */
#pragma once

/* The rest of the daemon sees a chip this way. Only its worker makes calls on a `struct chip`. */

#include "bus/board.h"
#include "display/frame.h"

#define CHIP_PINS_MAX 6
#define CHIP_OPTIONS_MAX 10
/* Keys are bits of a uint64_t, numbered as the driver likes. */
#define CHIP_KEYS_MAX 64
#define KEY_NAME_MAX 12

struct chip;

enum pin_flag {
	PIN_OPTIONAL = 1 << 0,
	/* Several panels may have this clock or data line in common. */
	PIN_SHARED = 1 << 1,
	/* The pin is SCL or SDA, and is not needed when `i2c` names an adapter. */
	PIN_I2C = 1 << 2,
	/* The pin is not needed when `spi` names a device. */
	PIN_SPI = 1 << 3,
};

struct chip_pin {
	/* The configuration wires the pin by this key. */
	const char *name;
	enum line_use use;
	unsigned flags;
};

enum option_kind {
	/* The value is an index into `choices`. */
	OPTION_CHOICE,
	OPTION_INTEGER,
	OPTION_HZ,
	/* The value is a rate, or 0 for "auto". */
	OPTION_HZ_OR_AUTO,
	OPTION_MS,
};

/* An option is a configuration key that belongs to a family. */
struct chip_option {
	const char *name;
	/* An OPTION_CHOICE takes one of these words. The list ends with NULL. */
	const char *const *choices;
	enum option_kind kind;
	uint32_t min;
	uint32_t max;
	uint32_t initial;
};

/* A type is one value of the `chip` key. */
struct chip_type {
	const char *name;
	/* If set, this lists the names of compatible parts, and ends with NULL. */
	const char *const *aliases;
	const struct chip_family *family;
	/* This selects a row in the driver's own table. */
	unsigned variant;
};

/* Traits say what a chip can do as it is wired and set up. */
struct chip_traits {
	/* People know the display mode by this name, such as "7x10". */
	char mode[24];
	/* If set, this says why a pin is not in `positions` or `keys`, where the mode does not. */
	const char *caveat;
	struct matrix positions;
	uint64_t keys;
	/* Keys are scanned this often; with `keys_wake`, only while a key is down. */
	uint32_t key_poll_ms;
	/* An edge on chip_edge_fd() announces a key. */
	bool keys_wake;
	/* The chip debounces, so one reading counts. */
	bool keys_debounced;
	/* This is 0 if the chip has no brightness or contrast control. */
	uint8_t brightness_levels;
	/* If the chip has a buzzer, this lists its pitches and ends with 0. */
	const uint32_t *tones_hz;
	/* Unless this is 0, falling edges on chip_edge_fd() are a time base of this rate. */
	uint32_t tick_hz;
	/* chip_feed() must be called this often, or never if this is 0. */
	uint32_t feed_ms;
	/* The timing has ceilings, so the worker should not be preempted. */
	bool realtime;
};

/* This is plain data, since it is copied between threads and compared on reload. */
struct chip_config {
	const struct chip_type *type;
	/* These two are in the order of the family's `pins` and `options`. */
	struct line_spec line[CHIP_PINS_MAX];
	uint32_t option[CHIP_OPTIONS_MAX];
	/* This names the I2C adapter or SPI device, and is empty for a chip on GPIO lines. */
	char adapter[LINE_TEXT_MAX];
	uint8_t address;
	/* chip_configure() notes the positions that the layout uses, if there is one. */
	struct matrix used;
	/* chip_configure() chooses these two. `mode` means something to the driver only. */
	unsigned mode;
	struct chip_traits traits;
};

/*
 * A family is a driver. Only chips/ uses the members from `size` on.
 *
 * An operation that does I/O always runs to its end. It notes what goes wrong with chip_fail(), and
 * chip.c reports the first failure afterwards. It need not look for failed lines: chip.c does, and
 * that error comes before any other.
 */
struct chip_family {
	/* Each of these two lists ends with an entry that has no name. */
	const struct chip_pin *pins;
	const struct chip_option *options;
	/* The datasheet calls the halves of a position by these words, such as "GRID" and "SEG". */
	const char *common_word;
	const char *segment_word;
	/* The key `i2c` may stand in for the PIN_I2C pins, or `spi` for the PIN_SPI pins. */
	bool i2c;
	bool spi;
	/* This is the default for `address`, or 0 if the chip has no such key. */
	uint8_t address;

	/* The driver's own struct has this size. It starts with a struct chip, and is zeroed. */
	size_t size;
	/* Without a layout, the last mode is taken and not the first. */
	bool default_to_last_mode;
	/* These three are passed on to struct i2c_gpio. */
	bool idle_pulse;
	bool lsb_first;
	bool one_way;

	/*
	 * Fills in the zeroed traits of a display mode, or returns false past the last. Modes count
	 * from 0 in order of preference. The option `mode` chooses among them by name.
	 */
	bool (*describe)(const struct chip_config *config, unsigned mode,
			 struct chip_traits *traits);
	/* If set, this refuses options that contradict each other or the wiring. */
	int (*check)(const struct chip_config *config, struct error *error);
	/* This is called only for keys that describe() gives. */
	void (*key_name)(const struct chip_type *type, unsigned key, char name[KEY_NAME_MAX]);
	/* If set, this is called whenever something blinks. */
	bool (*can_blink)(const struct frame *frame);

	/*
	 * Brings the chip to `chip->frame`. An update sends only what has changed. A refresh or a
	 * start has `everything` set, and sends or checks all of the chip's state.
	 */
	void (*show)(struct chip *chip, bool everything);

	/* These two are needed only if the traits ask for them. A bad scan fails with -EAGAIN. */
	uint64_t (*read_keys)(struct chip *chip, uint64_t wanted);
	void (*feed)(struct chip *chip);
	/* If set, this drops the presses that the chip has stored while nobody wanted keys. */
	void (*forget_keys)(struct chip *chip);
	/* If set, this undoes what must not outlive the daemon. */
	void (*stop)(struct chip *chip);
};

/* Findings are what a driver has found out about its chip while running. */
struct chip_findings {
	/* `write_speed = auto` has chosen this clock rate, unless it is 0. */
	uint32_t auto_hz;
	/* The chip has never acknowledged, and is taken to be there all the same. */
	bool assumed;
};

/* Lists the types. It returns NULL past the last. */
const struct chip_type *chip_type_at(size_t index);
/* Finds a type by its name or an alias, in any letter case, or returns NULL. */
const struct chip_type *chip_type_find(const char *name);

/* Returns the name that clients are told. For a few parts it is their nearest relative's. */
const char *chip_type_reported(const struct chip_type *type);

/* Sets the defaults, with nothing wired. */
void chip_config_init(struct chip_config *config, const struct chip_type *type);

/*
 * Chooses the display mode that holds the `used` positions and `keys`, unless an option fixes it,
 * and fills in the traits. If no mode holds them all it takes the nearest, and the caller reports
 * what is left over. Fails only for options that contradict each other or the wiring. No I/O.
 */
int chip_configure(struct chip_config *config, const struct bitmap *used, uint64_t keys,
		   struct error *error);

/* Copies the options and the mode of a chip of the same type, and keeps the wiring. */
void chip_config_follow(struct chip_config *config, const struct chip_config *other);

/* Returns the value of the family's option of this name, or 0 if it has none. */
uint32_t chip_option(const struct chip_config *config, const char *name);

/* Returns how a pin's line is requested. For two-wire chips that depends on `drive`. */
enum line_use chip_pin_use(const struct chip_config *config, unsigned pin);

/*
 * A daisy chain is one chip that shows several modules, which it takes from the rows of a wide
 * frame. Its traits describe one module. Any other chip is a chain of one.
 */
unsigned chip_chain_length(const struct chip_config *config);
/* Counts the chips between the board and this module, which is 0 for the leftmost. */
unsigned chip_chain_place(const struct chip_config *config, unsigned module);

/* Writes a key's raw name. Returns false unless the type has that key in some mode. */
bool chip_key_name(const struct chip_type *type, unsigned key, char name[KEY_NAME_MAX]);

/* Returns whether the chip can blink exactly `frame->blink`, at about `frame->blink_ms`. */
bool chip_can_blink(const struct chip_config *config, const struct frame *frame);

/* Requests the lines or the adapter, and sends nothing. `config` is copied. */
int chip_open(struct board *board, const struct chip_config *config, struct chip **chip,
	      struct error *error);
/* Frees the chip, or does nothing for NULL. The display stays as it is. */
void chip_close(struct chip *chip);
/* Undoes what needs the daemon, such as a watchdog, until the next chip_start(). */
void chip_stop(struct chip *chip);
/* Closes the adapter's descriptor, if there is one, until chip_reopen(). */
void chip_release_adapter(struct chip *chip);

/*
 * The calls below return a negative errno, with words in chip_error(), when the chip should count
 * as offline. The way back is chip_start() on the same chip, after chip_reopen().
 *
 * They draw first and judge second: a check that fails, such as an acknowledge or a read-back,
 * keeps nothing from the wire. With `probe = no`, it is not reported either.
 */

/* Requests again whatever line or adapter was lost. What still works is kept at its level. */
int chip_reopen(struct chip *chip);

/*
 * Writes modes and all of RAM, assuming nothing, and switches the display on last. It fails for as
 * long as any fault that the other calls can detect persists, so that a panel does not flap.
 * Repeating it meanwhile does not make the display flicker.
 */
int chip_start(struct chip *chip, const struct frame *frame);

/* Sends what differs from the last frame: nothing at all for an equal one. */
int chip_update(struct chip *chip, const struct frame *frame);

/* Switches the display off if `next` has another mode, which would show the RAM wrongly. */
void chip_hand_over(struct chip *chip, const struct chip_config *next);

/* Compares or rewrites the chip's state without flicker. Returns 1 if it mended any damage. */
int chip_refresh(struct chip *chip);

/*
 * Reads which keys are down; those outside `wanted` may be left out. Returns -EAGAIN for a scan
 * that has to be discarded and repeated, and 1 if it came upon damage and mended it.
 */
int chip_read_keys(struct chip *chip, uint64_t wanted, uint64_t *down);
/* Nobody wants keys until the next read, so an update may now switch the key scan off. No I/O. */
void chip_ignore_keys(struct chip *chip);

int chip_feed(struct chip *chip);

/* Returns the descriptor of the chip's LINE_EDGES pin, or -1. */
int chip_edge_fd(const struct chip *chip);
int chip_take_edges(struct chip *chip, struct edges *edges);

const struct error *chip_error(const struct chip *chip);
struct chip_findings chip_findings(const struct chip *chip);
/* Counts the faults since the last call that the driver overcame, such as overruns. */
unsigned chip_take_glitches(struct chip *chip);
