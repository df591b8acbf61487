/* SPDX-License-Identifier: MIT */
#pragma once

#include "config/config.h"
#include "sim/board.h"
#include "unit.h"

#define MS(count) ((count)*NS_PER_MS)

/* Loads a panel with these lines, whose layout has two digits and, with `keys`, the key "ok". */
struct config *load_panel(const char *lines, bool keys);
/* Puts a model on the board, on the lines that the chip is configured with. */
struct sim_chip *attach_model(struct sim_board *sim, const struct chip_config *chip);
