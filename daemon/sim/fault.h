/* SPDX-License-Identifier: MIT */
#pragma once

/* These faults can befall a chip. A fault excuses the violations that it causes. */
enum sim_fault {
	/* These happen once when switched on. */
	SIM_BROWNOUT, /* RAM and modes are lost. */
	SIM_STALL,    /* The next line operation blocks for a second, holding no lock. */
	SIM_OVERRUN,  /* The host pauses for a millisecond in the middle of the next command. */
	/* These last until switched off. */
	SIM_ABSENT,    /* The chip has no power, and returns as after power-on. */
	SIM_UNPLUGGED, /* The lines fail with ENODEV, as when a device node goes away. */
	SIM_NAK,
	SIM_DATA_LOW,
	SIM_DATA_HIGH,
	SIM_IRQ_LOW, /* This and the next short the INT, KEY or IRQ line. */
	SIM_IRQ_HIGH,
};

/* Real chips and boards depart from their datasheets in these ways. A quirk excuses nothing. */
enum sim_quirk {
	/* The chip takes every byte, but acknowledges none. */
	SIM_SILENT,
	/* The host reads the data line at one level, as through a one-way level shifter. */
	SIM_READS_HIGH,
	SIM_READS_LOW,
	/* The clock and data lines keep their level while nothing drives them. */
	SIM_NO_PULL_UPS,
	/* The clock and data lines have 10 nF each, so they take 100 us to rise. */
	SIM_SLOW_LINES,
	/* A two-wire chip's bits can be read only while the clock is high. */
	SIM_LATE_BITS,
	/* The key flag and INT rise for the first key, and not again while any is held. */
	SIM_FLAG_ONCE,
};
