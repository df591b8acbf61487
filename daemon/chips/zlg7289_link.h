/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * On the ZLG7289A's serial link, no gap may be longer than 250 us. Each call is one command and
 * returns false after an overrun: the chip may then have taken any command at all.
 */

#include "chips/three_wire.h"

/* `data` is the second byte, or NULL. `half_ns` is half a clock period; the other times follow. */
bool zlg7289_send(struct wire *wire, uint32_t half_ns, uint8_t command, const uint8_t *data);
bool zlg7289_receive(struct wire *wire, uint32_t half_ns, uint8_t command, uint8_t *data);
