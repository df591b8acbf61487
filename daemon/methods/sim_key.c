/* SPDX-License-Identifier: MIT */
#include "common/hint.h"
#include "methods/methods.h"
#include "methods/params.h"
#include "panel/mount.h"
#include "sim/board.h"

/* Returns the key's number and its raw name, or fails the call. */
static int find_key(struct call *call, const char *wanted, char raw[KEY_NAME_MAX])
{
	const struct panel_config *config = call->panel->config;
	struct hint hint;
	int by_raw_name = -1;

	hint_init(&hint, wanted);
	for (unsigned key = 0; key < KEYS_MAX; key++) {
		char name[NAME_SIZE];

		if (!(config->chip.traits.keys >> key & 1) ||
		    !chip_key_name(config->chip.type, key, raw))
			continue;
		if (strcaseeq(panel_key_name(config, key, name), wanted))
			return (int)key;
		if (strcaseeq(raw, wanted))
			by_raw_name = (int)key;
		if (!config->keymap.listed || config->keymap.listed >> key & 1)
			hint_offer(&hint, name);
	}
	if (by_raw_name >= 0)
		chip_key_name(config->chip.type, (unsigned)by_raw_name, raw);
	else if (config->chip.traits.keys)
		call_fail(call, FAILURE_NOT_FOUND, "panel %s has no key \"%.64s\"; %s",
			  config->name, wanted, hint_text(&hint));
	else
		call_fail(call, FAILURE_UNSUPPORTED, "the %s of panel %s has no keys",
			  config->chip.type->name, config->name);
	return by_raw_name;
}

void method_sim_key(struct call *call)
{
	const char *name = param_string(call, param(call, "key"));
	const bool down = param_bool(call, param(call, "down"), false);
	char raw[KEY_NAME_MAX];

	if (!param_require(call, param(call, "key")) || !param_require(call, param(call, "down")) ||
	    !call_ok(call))
		return;

	const int key = find_key(call, name, raw);

	if (key < 0)
		return;
	if (sim_chip_press(call->panel->mount->models[0], raw, down) < 0)
		call_fail(call, FAILURE_NOT_FOUND, "the chip model has no key %s", raw);
	call->mark.keys = UINT64_C(1) << key;
	call->mark.keys_down = down ? call->mark.keys : 0;
}
