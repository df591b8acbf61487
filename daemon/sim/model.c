/* SPDX-License-Identifier: MIT */
#include "sim/model.h"

void model_violation(struct model *model, const char *reason)
{
	if (model->excused)
		return;
	model->violations++;
	model->violation = reason;
}

void model_misuse(struct model *model, const char *reason)
{
	if (!model->disturbed)
		model_violation(model, reason);
}

void model_require(struct model *model, uint64_t since, uint32_t min_ns, const char *reason)
{
	if (model->now - since < min_ns)
		model_violation(model, reason);
}

void model_begin(struct model *model)
{
	model->excused = model->troubled;
	model->transfer_pulses = 0;
}

void model_pulse(struct model *model)
{
	model->pulses++;
	model->transfer_pulses++;
}

void model_output(struct model *model, enum model_pin pin, enum drive drive)
{
	if (model->output[pin] != drive)
		model->output_changed = true;
	model->output[pin] = drive;
}

void model_store(struct model *model, unsigned address, uint8_t value, uint8_t mask)
{
	model->ram[address] = (uint8_t)((model->ram[address] & ~mask) | (value & mask));
	model->undefined[address] &= (uint8_t)~mask;
}

static bool shows_undefined_ram(const struct model *model)
{
	struct model_picture picture = { 0 };

	model->type->family->draw(model, model->undefined, &picture);
	for (unsigned common = 0; common < MODEL_COMMONS; common++)
		if (picture.row[common])
			return true;
	return false;
}

void model_switch(struct model *model, bool on)
{
	if (model->on && !on)
		model->blankings++;
	model->on = on;
	if (on && shows_undefined_ram(model))
		model_misuse(model, "the display is on before its RAM was written");
}

void model_look(const struct model *model, struct model_picture *lit, struct model_picture *blink)
{
	*lit = (struct model_picture){ 0 };
	if (model->on)
		model->type->family->draw(model, model->ram, lit);
	for (unsigned common = 0; common < MODEL_COMMONS; common++)
		blink->row[common] = model->blinking >> common & 1 ? lit->row[common] : 0;
}

void model_draw_segment(struct model_picture *picture, unsigned segment, unsigned commons)
{
	for (unsigned common = 0; commons; common++, commons >>= 1)
		if (commons & 1)
			picture->row[common] |= MODEL_BIT(segment);
}

void model_reset(struct model *model)
{
	const struct model_family *family = model->type->family;

	for (size_t i = sizeof(*model); i < family->size; i++)
		((uint8_t *)model)[i] = 0;
	/* RAM comes up as noise, but the same noise on every run. */
	for (unsigned i = 0; i < MODEL_RAM; i++) {
		model->ram[i] = (uint8_t)(0xa7 + 0x3b * i);
		model->undefined[i] = 0xff;
	}
	for (unsigned pin = 0; pin < MODEL_PINS; pin++)
		model_output(model, pin, DRIVE_NONE);
	model->keys = 0;
	model->first_key = -1;
	for (unsigned key = 0; key < MODEL_KEYS; key++)
		model->key_settles_at[key] = model->now + family->debounce_ns;
	model_switch(model, false);
	model->level = 0;
	model->blinking = 0;
	model->tone_hz = 0;
	model->watchdog_fired = false;
	model->valid_at = 0;
	model->alarm_at = MODEL_NEVER;
	if (family->reset)
		family->reset(model);
}

bool model_press(struct model *model, const char *name, bool down)
{
	const int key = model_key_find(model, name);

	if (key >= 0 && (model->pressed >> key & 1) != down) {
		model->pressed ^= MODEL_BIT(key);
		model->key_settles_at[key] = model->now + model->type->family->debounce_ns;
	}
	return key >= 0;
}

uint64_t model_deadline(const struct model *model)
{
	uint64_t deadline = model->alarm_at;
	uint64_t unsettled = model->pressed ^ model->keys;

	for (unsigned key = 0; unsettled; key++, unsettled >>= 1)
		if (unsettled & 1 && model->key_settles_at[key] < deadline)
			deadline = model->key_settles_at[key];
	return deadline;
}

static int first_key(const struct model *model)
{
	if (model->first_key >= 0 && model->keys >> model->first_key & 1)
		return model->first_key;
	for (int key = 0; key < MODEL_KEYS; key++)
		if (model->keys >> key & 1)
			return key;
	return -1;
}

void model_wake(struct model *model)
{
	const struct model_family *family = model->type->family;
	uint64_t unsettled = model->pressed ^ model->keys;
	uint64_t settled = 0;

	for (unsigned key = 0; unsettled; key++, unsettled >>= 1)
		if (unsettled & 1 && model->key_settles_at[key] <= model->now)
			settled |= MODEL_BIT(key);
	model->keys ^= settled;
	model->first_key = first_key(model);
	if (settled && family->keys_changed)
		family->keys_changed(model);
	if (model->alarm_at <= model->now) {
		model->alarm_at = MODEL_NEVER;
		family->alarm(model);
	}
}
