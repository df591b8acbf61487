/* SPDX-License-Identifier: MIT */
#pragma once

/* These write the two files. `source` is the vfd.conf's name, made safe for a comment. */

#include <stdio.h>

#include "client/openvfd/box_layout.h"

#define OUTPUT_CONFIG "segpanel.conf"
#define OUTPUT_LAYOUT "front.layout"

void output_config(FILE *out, const struct box *box, const char *source);
void output_layout(FILE *out, const struct box *box, const struct box_layout *layout,
		   const char *source);
