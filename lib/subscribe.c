/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <poll.h>

#include "common/protocol.h"
#include "lib/handle.h"

#define ALWAYS_DELIVERED                                                                           \
	(SEGPANEL_EVENT_LOST | SEGPANEL_EVENT_DISCONNECTED | SEGPANEL_EVENT_RECONNECTED)

static void retry_if_due(struct segpanel *sp)
{
	uint64_t expiries;

	/* A failure sets the timer again, and is not the caller's. */
	if (read(sp->retry_fd, &expiries, sizeof(expiries)) > 0 && sp->addressed &&
	    (sp->transport.fd < 0 || sp->renewal_id) && sp_renew(sp) < 0)
		sp_reset_outcome(sp);
}

int segpanel_next_event(struct segpanel *sp, int timeout_ms, const struct segpanel_event **event)
{
	const uint64_t deadline = sp_deadline(timeout_ms);

	*event = NULL;
	sp_reset_outcome(sp);
	for (;;) {
		if (!sp->queued) {
			sp_receive(sp);
			retry_if_due(sp);
		}
		if (sp_queue_deliver(sp)) {
			sp_update_readiness(sp);
			*event = sp->delivered;
			return 1;
		}
		if (sp_is_gone_for_good(sp))
			return sp_fail(sp, -ENOTCONN, "disconnected", "%s", sp->loss.message);
		if (monotonic_ns() >= deadline)
			return 0;

		const int r = sp_wait(sp->poll_fd, POLLIN, deadline);

		if (r < 0)
			return sp_fail(sp, r, "interrupted", "the wait ended: %s", strerror(-r));
	}
}

/* Only the daemon's refusal brings the old one back; if it is away, the new one waits for it. */
static int replace_subscription(struct segpanel *sp, json_object *params)
{
	autoput json_object *before = sp->subscription;

	sp->subscription = json_object_get(params);

	const int r = sp_request(sp, params ? "subscribe" : "unsubscribe", params);

	if (r == 0 && sp->renewal_id)
		sp_link_restored(sp);
	if (r < 0 && r != -ETIMEDOUT && sp->transport.fd >= 0) {
		json_object_put(sp->subscription);
		sp->subscription = take(before);
	}
	return r;
}

int segpanel_subscribe(struct segpanel *sp, const char *panel, unsigned events)
{
	autoput json_object *params = json_object_new_object();
	unsigned unknown = events & ~(unsigned)(ALWAYS_DELIVERED | SEGPANEL_RAW_KEYS);
	bool built = json_add_string(params, "panel", panel) &&
		     json_add(params, "events", json_object_new_array()) &&
		     json_add_bool(params, "raw", events & SEGPANEL_RAW_KEYS);

	for (const char *const *word = event_words; built && *word; word++) {
		if (unknown & sp_event_type(*word))
			built = json_append_string(json_get(params, "events"), *word);
		unknown &= ~(unsigned)sp_event_type(*word);
	}
	if (!built)
		return sp_fail_memory(sp);
	if (unknown)
		return sp_fail(sp, -EINVAL, "invalid_params", "unknown event types 0x%x", unknown);
	return replace_subscription(sp, params);
}

int segpanel_unsubscribe(struct segpanel *sp)
{
	return replace_subscription(sp, NULL);
}
