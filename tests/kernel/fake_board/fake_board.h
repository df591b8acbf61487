/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * A kernel module for tests only: GPIO chips, I2C adapters and an SPI controller with the chip
 * models behind them. It lives as long as the guest does, so it cannot be unloaded.
 */

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/irq_work.h>
#include <linux/spinlock.h>

#include "sim/circuit.h"

/* Chips that share lines. Keeping the others out keeps the cost of a GPIO write realistic. */
struct island {
	struct circuit circuit;
	bool hung;
	/* Since the last "mark": the host's first and last change, and the first interrupt. */
	u64 first_drive;
	u64 last_drive;
	u64 first_edge;
};

struct wire {
	struct net net;
	/* At first its own; then that of the clock of the chip it is wired to. */
	struct island *island;
	struct island own;
	bool pulled_up;

	/* The rest serves to report edges, while someone has requested the interrupt. */
	int irq;
	unsigned trigger;
	bool watched;
	u32 seen_rising;
	u32 seen_falling;
	u64 wake_at;
	struct hrtimer timer;
	struct irq_work work;
};

/* Guards every wire and model. */
extern raw_spinlock_t board_lock;

void wire_init(struct wire *wire);
/* These two act for the host, and may sleep. */
void wire_drive(struct wire *wire, enum drive drive);
bool wire_sample(struct wire *wire);
/* Returns the wire's interrupt, or a negative errno. */
int wire_add_irq(struct wire *wire);

/* These need board_lock. Changes to an island go between island_begin() and island_end(). */
void wire_detach(struct wire *wire);
void island_begin(struct island *island);
void island_end(struct island *island);

/* The plug functions return -ENOENT for a name that is not theirs. */

int fake_gpio_init(void);
int fake_gpio_plug(const char *label, bool present);
struct wire *fake_gpio_wire(const char *name);

int fake_i2c_init(void);
int fake_i2c_plug(const char *name, bool present);
bool fake_i2c_wires(const char *name, struct wire **scl, struct wire **sda);

/* Puts a pin controller under this GPIO chip. */
int fake_pinmux_init(struct gpio_chip *chip);

int fake_spi_init(void);
int fake_spi_plug(const char *name, bool present);
void fake_spi_wires(struct wire *wires[MODEL_PINS]);
