/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * A mount is what a panel needs for one wiring: its job, on this machine's board or on a simulated
 * one. Nothing else in panel/ or worker/ knows which. A mount outlives its panel until the worker
 * has closed the chips.
 */

#include "panel/panel.h"

struct sim_board;
struct sim_chip;
struct sim_view;

struct mount {
	struct ticket ticket;
	struct panel *panel;
	/* These are NULL for real chips. Each module has a model, from left to right. */
	struct sim_board *sim_board;
	struct sim_chip *models[MODULES_MAX];
	struct line_spec lines[];
};

/* Returns whether a mount that was built for one configuration serves the other. */
bool mount_fits(const struct panel_config *a, const struct panel_config *b);

int mount_new(struct panel *panel, ticket_report_handler *on_report, struct mount **mount);
/* Takes ownership of the mount, and frees it when its last order is out. It may be NULL. */
void mount_end(struct mount *mount);

/* Adds what is lit to `view`: what the models show, or else `frame`, which is the last one sent. */
void mount_look(const struct mount *mount, const struct frame *frame, struct panel_view *view);
/* Returns false for real chips. Counts are summed over the modules; settings are the first's. */
bool mount_look_at_models(const struct mount *mount, struct sim_view *all);
