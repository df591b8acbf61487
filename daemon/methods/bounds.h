/* SPDX-License-Identifier: MIT */
#pragma once

/* These limit what one client can make the daemon hold. docs/reliability.md states them. */

#define CLIENTS_MAX 1024
#define MESSAGE_MAX (256 * 1024)
#define NESTING_MAX 16
#define BATCH_MAX 1024
#define BATCH_REPLY_MAX (1024 * 1024)
#define FRAMES_MAX 256
#define FRAMES_BYTES_MAX (16 * 1024)
/* A client is not read from while this much waits for its panels, or for it to read. */
#define WAITING_MAX (32 * 1024)
#define UNREAD_MAX (8 * 1024)
/* A subscriber that leaves this many bytes unread loses further events. */
#define EVENTS_MAX (256 * 1024)
