/* SPDX-License-Identifier: MIT */
#include "sim/circuit.h"

#define STALL_NS (1000 * MODEL_MS)
#define OVERRUN_NS MODEL_MS
#define SLOW_RISE_NS (100 * MODEL_US)
/* A command counts as under way after this many clock pulses. */
#define OVERRUN_PULSES 4

#define ONE_SHOT_FAULTS (1U << SIM_BROWNOUT | 1U << SIM_STALL | 1U << SIM_OVERRUN)

static bool touches(const struct model *model, const struct net *net)
{
	for (unsigned pin = 0; pin < MODEL_PINS; pin++)
		if (model->net[pin] == net)
			return true;
	return false;
}

/* Returns whether two models have a line in common. A model is its own neighbour. */
static bool neighbours(const struct model *a, const struct model *b)
{
	for (unsigned pin = 0; pin < MODEL_PINS; pin++)
		if (a->net[pin] && touches(b, a->net[pin]))
			return true;
	return false;
}

static bool powered(const struct model *model)
{
	return !model_has_fault(model, SIM_ABSENT);
}

static enum drive output_on(const struct model *model, const struct net *net)
{
	for (unsigned pin = 0; pin < MODEL_PINS; pin++)
		if (model->net[pin] == net && model->output[pin] != DRIVE_NONE)
			return model->output[pin];
	return DRIVE_NONE;
}

static enum drive short_on(const struct model *model, const struct net *net)
{
	const bool data = model->net[MODEL_DATA] == net;
	const bool irq = model->net[MODEL_IRQ] == net;

	if ((data && model_has_fault(model, SIM_DATA_LOW)) ||
	    (irq && model_has_fault(model, SIM_IRQ_LOW)))
		return DRIVE_LOW;
	if ((data && model_has_fault(model, SIM_DATA_HIGH)) ||
	    (irq && model_has_fault(model, SIM_IRQ_HIGH)))
		return DRIVE_HIGH;
	return DRIVE_NONE;
}

static void deliver_edge(struct model *model, const struct net *net)
{
	for (unsigned pin = 0; pin < MODEL_PINS; pin++) {
		if (model->net[pin] != net)
			continue;
		model->high[pin] = !net->low;
		if (powered(model))
			model->type->family->edge(model, pin, !net->low);
		model->changed_at[pin] = model->now;
	}
}

static void note_contention(struct circuit *circuit, struct net *net, bool contended)
{
	const bool began = contended && !net->contended;

	net->contended = contended;
	if (!began)
		return;
	for (struct model *model = circuit->models; model; model = model->next)
		if (output_on(model, net) != DRIVE_NONE)
			model_violation(model, "a line is driven against the chip's output");
}

/* Returns whether a net that nothing drives is still low. `quirks` are those of its chips. */
static bool stays_low(const struct circuit *circuit, struct net *net, unsigned quirks)
{
	if (!net->low || quirks & 1U << SIM_NO_PULL_UPS)
		return net->low;
	if (!net->rises_at && quirks & 1U << SIM_SLOW_LINES)
		net->rises_at = circuit->now + SLOW_RISE_NS;
	return circuit->now < net->rises_at;
}

static void resolve(struct circuit *circuit, struct net *net)
{
	unsigned drives = 1U << net->host;
	unsigned shorts = 0;
	unsigned quirks = 0;

	for (struct model *model = circuit->models; model; model = model->next) {
		drives |= 1U << output_on(model, net);
		shorts |= 1U << short_on(model, net);
		if (model->net[MODEL_CLOCK] == net || model->net[MODEL_DATA] == net)
			quirks |= model->quirks;
	}
	note_contention(circuit, net, drives & 1U << DRIVE_LOW && drives & 1U << DRIVE_HIGH);
	if (shorts & ~(1U << DRIVE_NONE))
		drives = shorts;

	const bool driven = drives != 1U << DRIVE_NONE;
	const bool low = driven ? drives & 1U << DRIVE_LOW : stays_low(circuit, net, quirks);

	if (driven || !low)
		net->rises_at = 0;
	if (low == net->low)
		return;
	net->low = low;
	if (low)
		net->falling++;
	else
		net->rising++;
	for (struct model *model = circuit->models; model; model = model->next)
		deliver_edge(model, net);
}

/* Carries changed outputs to the nets, until no model answers with another change. */
static void settle(struct circuit *circuit)
{
	struct model *model = circuit->models;

	while (model) {
		if (!model->output_changed) {
			model = model->next;
			continue;
		}
		model->output_changed = false;
		for (unsigned pin = 0; pin < MODEL_PINS; pin++)
			if (model->net[pin])
				resolve(circuit, model->net[pin]);
		model = circuit->models;
	}
}

bool circuit_add(struct circuit *circuit, struct model *model, const struct model_type *type,
		 struct net *const nets[MODEL_PINS], uint8_t address)
{
	for (unsigned pin = 0; pin < MODEL_PINS; pin++) {
		if (pin < MODEL_IRQ && type->family->pins[pin] && !nets[pin])
			return false;
		model->net[pin] = nets[pin];
		model->high[pin] = !nets[pin] || !nets[pin]->low;
	}
	model->type = type;
	model->address = address ? address : type->family->address;
	model->now = circuit->now;
	model->next = circuit->models;
	circuit->models = model;
	model_reset(model);
	settle(circuit);
	return true;
}

uint64_t circuit_deadline(const struct circuit *circuit, const struct net *net)
{
	uint64_t first = MODEL_NEVER;

	for (struct model *model = circuit->models; model; model = model->next) {
		const uint64_t deadline = model_deadline(model);

		if (deadline < first && powered(model) && (!net || touches(model, net)))
			first = deadline;
		for (unsigned pin = MODEL_CLOCK; !net && pin <= MODEL_DATA; pin++)
			if (model->net[pin]->rises_at && model->net[pin]->rises_at < first)
				first = model->net[pin]->rises_at;
	}
	return first;
}

static void set_time(struct circuit *circuit, uint64_t now)
{
	if (now <= circuit->now)
		return;
	circuit->now = now;
	for (struct model *model = circuit->models; model; model = model->next)
		model->now = now;
}

void circuit_advance(struct circuit *circuit, uint64_t now)
{
	uint64_t deadline;

	while ((deadline = circuit_deadline(circuit, NULL)) <= now && deadline != MODEL_NEVER) {
		set_time(circuit, deadline);
		for (struct model *model = circuit->models; model; model = model->next) {
			if (powered(model))
				model_wake(model);
			/* One of its lines may be due to rise. */
			model->output_changed = true;
		}
		settle(circuit);
	}
	set_time(circuit, now);
}

void circuit_drive(struct circuit *circuit, struct net *net, enum drive drive)
{
	net->host = drive;
	resolve(circuit, net);
	settle(circuit);
}

bool circuit_sample(struct circuit *circuit, const struct net *net)
{
	for (struct model *model = circuit->models; model; model = model->next) {
		if (model->net[MODEL_DATA] != net)
			continue;
		if (model_has_quirk(model, SIM_READS_HIGH) || model_has_quirk(model, SIM_READS_LOW))
			return model_has_quirk(model, SIM_READS_HIGH);
		if (model->now < model->valid_at)
			model_violation(model, "the data line was read before the chip had set it");
	}
	return !net->low;
}

bool circuit_unplugged(const struct circuit *circuit, const struct net *net)
{
	for (struct model *model = circuit->models; model; model = model->next)
		if (model_has_fault(model, SIM_UNPLUGGED) && touches(model, net))
			return true;
	return false;
}

/* What befalls one chip can garble a transfer to any other on its lines. */
static void disturb(struct circuit *circuit, const struct model *victim)
{
	for (struct model *model = circuit->models; model; model = model->next)
		if (neighbours(model, victim))
			model->troubled = model->excused = model->disturbed = true;
}

/* The host can time its own pauses, so one excuses only the transfer that it falls in. */
static void excuse_pause(struct circuit *circuit, const struct model *victim)
{
	for (struct model *model = circuit->models; model; model = model->next)
		if (neighbours(model, victim))
			model->excused = true;
}

static void review_troubles(struct circuit *circuit)
{
	for (struct model *model = circuit->models; model; model = model->next) {
		model->troubled = false;
		for (struct model *other = circuit->models; other; other = other->next)
			if (other->faults & ~ONE_SHOT_FAULTS && neighbours(model, other))
				model->troubled = true;
	}
}

void circuit_remove(struct circuit *circuit, struct model *model)
{
	struct model **link = &circuit->models;

	while (*link != model)
		link = &(*link)->next;
	*link = model->next;
	for (unsigned pin = 0; pin < MODEL_PINS; pin++)
		if (model->net[pin])
			resolve(circuit, model->net[pin]);
	settle(circuit);
	review_troubles(circuit);
}

uint32_t circuit_take_pause(struct circuit *circuit, const struct net *net)
{
	for (struct model *model = circuit->models; model; model = model->next) {
		const bool stall = model_has_fault(model, SIM_STALL);
		const bool overrun = model_has_fault(model, SIM_OVERRUN) &&
				     model->transfer_pulses >= OVERRUN_PULSES;

		if (!(stall || overrun) || !touches(model, net))
			continue;
		model->faults &= ~(1U << (stall ? SIM_STALL : SIM_OVERRUN));
		excuse_pause(circuit, model);
		return stall ? STALL_NS : OVERRUN_NS;
	}
	return 0;
}

static bool supports(const struct model *model, enum sim_fault fault)
{
	if (fault == SIM_IRQ_LOW || fault == SIM_IRQ_HIGH)
		return model->net[MODEL_IRQ];
	return fault != SIM_NAK || model->type->family->port;
}

bool circuit_fault(struct circuit *circuit, struct model *model, enum sim_fault fault, bool active)
{
	if (!supports(model, fault))
		return false;
	if (active == model_has_fault(model, fault))
		return true;
	if (fault != SIM_BROWNOUT)
		model->faults ^= 1U << fault;
	if (fault == SIM_OVERRUN)
		model->transfer_pulses = 0;
	/* A stall or an overrun takes effect later, in circuit_take_pause(). */
	if (fault == SIM_STALL || fault == SIM_OVERRUN)
		return true;

	disturb(circuit, model);
	if (fault == SIM_ABSENT || (fault == SIM_BROWNOUT && powered(model)))
		model_reset(model);
	if (!powered(model)) {
		model->on = false;
		model_output(model, MODEL_IRQ, DRIVE_NONE);
	}
	model->output_changed = true;
	settle(circuit);
	review_troubles(circuit);
	return true;
}
