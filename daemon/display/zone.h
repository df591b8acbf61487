/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * Each panel may have its own time zone. The C library has one for the whole process, and changes
 * it only through the environment, which is not safe while other threads run. So this reads the
 * system's zone files (RFC 8536) itself.
 */

#include "common/error.h"

struct zone;

struct zone_offset {
	/* This counts east of UTC. */
	int32_t seconds;
	/* This is an abbreviation such as CEST, made of letters, digits and signs. */
	char name[8];
};

/* Reads a zone such as Europe/Berlin from $TZDIR or /usr/share/zoneinfo. Release it with free(). */
int zone_load(const char *name, struct zone **zone, struct error *error);
/* Returns NULL if the bytes are no zone file, or if memory ran out. */
struct zone *zone_parse(const uint8_t *bytes, size_t size);

/* `time` counts seconds since 1970. */
struct zone_offset zone_offset_at(const struct zone *zone, int64_t time);
