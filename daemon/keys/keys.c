/* SPDX-License-Identifier: MIT */
#include "keys/keys.h"

#include "common/util.h"

static bool scan_key(struct keys *keys, const struct key_timing *timing, unsigned key, bool reading,
		     uint64_t now, enum key_action *action)
{
	const uint64_t bit = UINT64_C(1) << key;
	const bool down = keys->down & bit;

	if (reading != down) {
		if (!(keys->changing & bit))
			keys->settles[key] = now + timing->debounce_ms * NS_PER_MS;
		keys->changing |= bit;
		if (now < keys->settles[key])
			return false;
		keys->changing &= ~bit;
		keys->held &= ~bit;
		keys->down ^= bit;
		keys->repeats[key] = after_ms(now, timing->hold_ms);
		*action = reading ? KEY_ACTION_PRESS : KEY_ACTION_RELEASE;
		return true;
	}

	keys->changing &= ~bit;
	if (!down || now < keys->repeats[key])
		return false;
	*action = keys->held & bit ? KEY_ACTION_REPEAT : KEY_ACTION_HOLD;
	keys->held |= bit;
	/* The beat is kept, but repeats that a late scan missed are not made up for. */
	keys->repeats[key] = after_ms(keys->repeats[key], timing->repeat_ms);
	if (keys->repeats[key] <= now)
		keys->repeats[key] = after_ms(now, timing->repeat_ms);
	return true;
}

size_t keys_scan(struct keys *keys, const struct key_timing *timing, uint64_t reading, uint64_t now,
		 struct key_event events[KEYS_MAX])
{
	size_t count = 0;

	for (uint64_t rest = reading | keys->down | keys->changing; rest; rest &= rest - 1) {
		const unsigned key = (unsigned)__builtin_ctzll(rest);
		enum key_action action;

		if (scan_key(keys, timing, key, reading >> key & 1, now, &action))
			events[count++] = (struct key_event){ now, action, (uint8_t)key, 0 };
	}
	return count;
}

uint64_t keys_deadline(const struct keys *keys)
{
	uint64_t deadline = NEVER;

	for (uint64_t rest = keys->down | keys->changing; rest; rest &= rest - 1) {
		const int key = __builtin_ctzll(rest);

		deadline = min_u64(deadline, keys->changing >> key & 1 ? keys->settles[key]
								       : keys->repeats[key]);
	}
	return deadline;
}
