/* SPDX-License-Identifier: MIT */
#include "sim/two_wire.h"

static const struct two_wire_timing fast_mode = {
	.period = 2500,
	.read_period = 2500,
	.low = 1300,
	.high = 600,
	.data_setup = 100,
	.condition = 600,
	.idle = 1300,
	.output = 900,
};

static const struct two_wire_port *port_of(const struct model *model)
{
	return model->type->family->port;
}

static const struct two_wire_timing *timing_of(const struct model *model)
{
	const struct two_wire_timing *timings = port_of(model)->timings;

	return timings ? &timings[model->type->variant] : &fast_mode;
}

enum two_wire_reply two_wire_address(const struct model *model, uint8_t byte)
{
	if (byte >> 1 != model->address)
		return TWO_WIRE_NAK;
	return byte & 1 ? TWO_WIRE_SEND : TWO_WIRE_ACK;
}

static unsigned bit_mask(const struct model *model, const struct two_wire *bus)
{
	return port_of(model)->lsb_first ? 0x01U << bus->bits : 0x80U >> bus->bits;
}

static void pull_data(struct model *model, bool low)
{
	model_output(model, MODEL_DATA, low ? DRIVE_LOW : DRIVE_NONE);
}

static void end_transfer(struct model *model, struct two_wire *bus)
{
	if (bus->state == TWO_WIRE_IDLE)
		return;
	/* A condition has a rising clock edge of its own. */
	if (bus->bits > 1)
		model_violation(model, "a START or STOP came in the middle of a byte");
	else if (bus->state == TWO_WIRE_SENDING)
		model_violation(model, "the last byte of a read was acknowledged");
	else if (port_of(model)->end && bus->index > 0)
		port_of(model)->end(model, bus->index, bus->state == TWO_WIRE_SENT);
	bus->state = TWO_WIRE_IDLE;
	pull_data(model, false);
}

static void start(struct model *model, struct two_wire *bus)
{
	const bool restarted = bus->state != TWO_WIRE_IDLE;

	end_transfer(model, bus);
	model_require(model, model->changed_at[MODEL_CLOCK], timing_of(model)->condition,
		      "a START came too soon after the clock rose");
	model_require(model, bus->stopped_at, timing_of(model)->idle,
		      "a START came too soon after a STOP");
	model_begin(model);
	*bus = (struct two_wire){ .state = TWO_WIRE_RECEIVING,
				  .started_still = bus->still,
				  .restarted = restarted };
}

static void stop(struct model *model, struct two_wire *bus)
{
	if (bus->state != TWO_WIRE_IDLE)
		model_require(model, model->changed_at[MODEL_CLOCK], timing_of(model)->condition,
			      "a STOP came too soon after the clock rose");
	end_transfer(model, bus);
	bus->stopped_at = model->now;
	bus->still = true;
}

static void clock_rose(struct model *model, struct two_wire *bus)
{
	const struct two_wire_timing *timing = timing_of(model);
	const bool sending = bus->state == TWO_WIRE_SENDING;

	model_require(model, model->changed_at[MODEL_CLOCK], timing->low,
		      "the clock was low for too short a time");
	model_require(model, bus->rose_at, sending ? timing->read_period : timing->period,
		      "the clock is too fast");
	model_require(model, model->changed_at[MODEL_DATA], timing->data_setup,
		      "the data line changed too shortly before the clock rose");
	bus->rose_at = model->now;
	if (model->valid_at == MODEL_NEVER)
		model->valid_at = model->now + timing->output;
	if (bus->bits == 8)
		bus->acknowledged = !model->high[MODEL_DATA];
	else if (bus->state == TWO_WIRE_RECEIVING && model->high[MODEL_DATA])
		bus->byte |= (uint8_t)bit_mask(model, bus);
	bus->bits++;
}

static void answer_byte(struct model *model, struct two_wire *bus)
{
	bus->reply = model_has_fault(model, SIM_NAK)
			     ? TWO_WIRE_NAK
			     : port_of(model)->receive(model, bus->index, bus->byte);
	if (bus->reply == TWO_WIRE_NAK) {
		bus->state = TWO_WIRE_IDLE;
		return;
	}
	pull_data(model, !model_has_quirk(model, SIM_SILENT));
	/* Only now is it known that these pulses were for this chip. */
	for (unsigned i = 0; bus->index == 0 && i < 8; i++)
		model_pulse(model);
}

static void next_byte(struct model *model, struct two_wire *bus)
{
	bus->index++;
	bus->bits = 0;
	bus->byte = 0;
	pull_data(model, false);
	if (bus->state == TWO_WIRE_SENDING &&
	    (!bus->acknowledged || port_of(model)->acknowledges_read)) {
		bus->state = TWO_WIRE_SENT;
	} else if (bus->reply == TWO_WIRE_SEND) {
		bus->state = TWO_WIRE_SENDING;
		bus->byte = port_of(model)->send(model, bus->index);
	}
}

static void clock_fell(struct model *model, struct two_wire *bus)
{
	if (bus->bits == 0) {
		model_require(model, model->changed_at[MODEL_DATA], timing_of(model)->condition,
			      "the clock fell too soon after a START");
		return;
	}
	model_require(model, bus->rose_at, timing_of(model)->high,
		      "the clock was high for too short a time");
	if (bus->state == TWO_WIRE_SENT) {
		model_violation(model, "the clock ran on after a read had ended");
		bus->state = TWO_WIRE_IDLE;
		return;
	}
	if (bus->index > 0 || bus->bits == 9)
		model_pulse(model);
	if (bus->bits == 9)
		next_byte(model, bus);
	if (bus->state == TWO_WIRE_RECEIVING && bus->bits == 8)
		answer_byte(model, bus);
	else if (bus->state == TWO_WIRE_SENDING && bus->bits == 8)
		pull_data(model, port_of(model)->acknowledges_read);
	else if (bus->state == TWO_WIRE_SENDING)
		pull_data(model, !(bus->byte & bit_mask(model, bus)));
	if (bus->state == TWO_WIRE_SENDING || model->output[MODEL_DATA] == DRIVE_LOW)
		model->valid_at = model->now + timing_of(model)->output;
	if (bus->state == TWO_WIRE_SENDING && bus->bits < 8 &&
	    model_has_quirk(model, SIM_LATE_BITS))
		model->valid_at = MODEL_NEVER;
}

void two_wire_edge(struct model *model, enum model_pin pin, bool level)
{
	struct two_wire *bus = &((struct two_wire_model *)model)->bus;

	if (pin == MODEL_DATA && model->high[MODEL_CLOCK]) {
		if (level)
			stop(model, bus);
		else
			start(model, bus);
	}
	/* The host's own data edge can overtake the clock's on its way down. */
	if (pin == MODEL_DATA && !level && !model->high[MODEL_CLOCK] &&
	    model->output[MODEL_DATA] == DRIVE_NONE && bus->state != TWO_WIRE_IDLE &&
	    model_has_quirk(model, SIM_SLOW_LINES))
		model_require(model, model->changed_at[MODEL_CLOCK], 1000,
			      "data fell so soon after the clock that it may be taken for a START");
	if (pin != MODEL_CLOCK)
		return;
	bus->still = false;
	if (bus->state == TWO_WIRE_IDLE)
		return;
	if (level)
		clock_rose(model, bus);
	else
		clock_fell(model, bus);
}
