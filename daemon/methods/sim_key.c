/* SPDX-License-Identifier: MIT */
#include "common/hint.h"
#include "methods/methods.h"
#include "methods/params.h"
#include "panel/mount.h"
#include "sim/board.h"

/* Returns the key's number, or fails the call. */
static int find_key(struct call *call, const char *wanted)
{
	const struct panel_config *config = call->panel->config;
	struct hint hint = { .given = wanted };
	int by_raw_name = -1;

	for (unsigned key = 0; key < config->modules * KEYS_MAX; key++) {
		char name[NAME_SIZE];
		char raw[NAME_SIZE];

		if (!(config->chip.traits.keys >> key % KEYS_MAX & 1))
			continue;
		if (strcaseeq(panel_key_name(config, key, name), wanted))
			return (int)key;
		if (strcaseeq(panel_raw_key_name(config, key, raw), wanted))
			by_raw_name = (int)key;
		if (!config->keymap.listed || config->keymap.listed >> key % KEYS_MAX & 1)
			hint_offer(&hint, name);
	}
	if (by_raw_name >= 0)
		return by_raw_name;
	if (config->chip.traits.keys)
		call_fail(call, FAILURE_NOT_FOUND, "panel %s has no key \"%.64s\"; %s",
			  config->name, wanted, hint_text(&hint));
	else
		call_fail(call, FAILURE_UNSUPPORTED, "the %s of panel %s has no keys",
			  config->chip.type->name, config->name);
	return -1;
}

void method_sim_key(struct call *call)
{
	const char *name = param_string(call, param(call, "key"));
	const bool down = param_bool(call, param(call, "down"), false);
	char raw[KEY_NAME_MAX];

	if (!param_require(call, param(call, "key")) || !param_require(call, param(call, "down")) ||
	    !call_ok(call))
		return;

	const int key = find_key(call, name);

	if (key < 0)
		return;
	call->mark.module = (uint8_t)(key / KEYS_MAX);
	chip_key_name(call->panel->config->chip.type, (unsigned)key % KEYS_MAX, raw);
	if (sim_chip_press(call->panel->mount->models[call->mark.module], raw, down) < 0)
		call_fail(call, FAILURE_NOT_FOUND, "the chip model has no key %s", raw);
	call->mark.keys = UINT64_C(1) << key % KEYS_MAX;
	call->mark.keys_down = down ? call->mark.keys : 0;
}
