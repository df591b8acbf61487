/* SPDX-License-Identifier: MIT */

/* Nets on the kernel's clock, and their edges as interrupts. */

#include <linux/delay.h>
#include <linux/irq.h>
#include <linux/irqdesc.h>
#include <linux/sched/signal.h>

#include "fake_board.h"

DEFINE_RAW_SPINLOCK(board_lock);

static void watch(struct wire *wire)
{
	const bool rose = wire->net.rising != wire->seen_rising;
	const bool fell = wire->net.falling != wire->seen_falling;
	const u64 wake_at = circuit_deadline(&wire->island->circuit, &wire->net);

	wire->seen_rising = wire->net.rising;
	wire->seen_falling = wire->net.falling;
	if ((rose && wire->trigger & IRQ_TYPE_EDGE_RISING) ||
	    (fell && wire->trigger & IRQ_TYPE_EDGE_FALLING)) {
		if (!wire->island->first_edge)
			wire->island->first_edge = wire->island->circuit.now;
		irq_work_queue(&wire->work);
	}
	if (wake_at != wire->wake_at && wake_at != MODEL_NEVER)
		hrtimer_start(&wire->timer, ns_to_ktime(wake_at), HRTIMER_MODE_ABS);
	wire->wake_at = wake_at;
}

void island_begin(struct island *island)
{
	circuit_advance(&island->circuit, ktime_get_ns());
}

void island_end(struct island *island)
{
	for (struct model *model = island->circuit.models; model; model = model->next) {
		struct net *net = model->net[MODEL_IRQ];

		if (net && container_of(net, struct wire, net)->watched)
			watch(container_of(net, struct wire, net));
	}
}

/* Locks the board for the host's operation on a wire, once any fault has held the host up. */
static void enter(struct wire *wire)
{
	/* A dying process is not held up, so that it can close its lines. */
	while (READ_ONCE(wire->island->hung) && !fatal_signal_pending(current) &&
	       !(current->flags & PF_EXITING))
		msleep(100);
	raw_spin_lock_irq(&board_lock);

	const u32 pause = circuit_take_pause(&wire->island->circuit, &wire->net);

	if (pause > 0) {
		raw_spin_unlock_irq(&board_lock);
		fsleep(pause / NSEC_PER_USEC);
		raw_spin_lock_irq(&board_lock);
	}
	island_begin(wire->island);
}

static void leave(struct wire *wire)
{
	island_end(wire->island);
	raw_spin_unlock_irq(&board_lock);
}

void wire_drive(struct wire *wire, enum drive drive)
{
	enter(wire);

	struct island *island = wire->island;

	circuit_drive(&island->circuit, &wire->net, drive);
	if (!island->first_drive)
		island->first_drive = island->circuit.now;
	island->last_drive = island->circuit.now;
	leave(wire);
}

bool wire_sample(struct wire *wire)
{
	enter(wire);

	const bool level = circuit_sample(&wire->island->circuit, &wire->net);

	leave(wire);
	return level;
}

static enum hrtimer_restart on_deadline(struct hrtimer *timer)
{
	struct wire *wire = container_of(timer, struct wire, timer);
	unsigned long flags;

	raw_spin_lock_irqsave(&board_lock, flags);
	wire->wake_at = MODEL_NEVER;
	island_begin(wire->island);
	island_end(wire->island);
	raw_spin_unlock_irqrestore(&board_lock, flags);
	return HRTIMER_NORESTART;
}

static void raise_irq(struct irq_work *work)
{
	generic_handle_irq(container_of(work, struct wire, work)->irq);
}

static void set_watched(struct irq_data *data, bool watched)
{
	struct wire *wire = irq_data_get_irq_chip_data(data);

	raw_spin_lock(&board_lock);
	island_begin(wire->island);
	wire->watched = watched;
	wire->seen_rising = wire->net.rising;
	wire->seen_falling = wire->net.falling;
	wire->wake_at = MODEL_NEVER;
	island_end(wire->island);
	raw_spin_unlock(&board_lock);
}

static void enable(struct irq_data *data)
{
	set_watched(data, true);
}

static void disable(struct irq_data *data)
{
	set_watched(data, false);
}

static int set_trigger(struct irq_data *data, unsigned trigger)
{
	struct wire *wire = irq_data_get_irq_chip_data(data);

	wire->trigger = trigger;
	return 0;
}

int wire_add_irq(struct wire *wire)
{
	static struct irq_chip chip = {
		.name = "fake_board",
		.irq_enable = enable,
		.irq_disable = disable,
		.irq_set_type = set_trigger,
		.flags = IRQCHIP_ONESHOT_SAFE,
	};

	if (wire->irq)
		return wire->irq;

	const int irq = irq_alloc_descs(-1, 1, 1, NUMA_NO_NODE);

	if (irq < 0)
		return irq;
	wire->irq = irq;
	irq_set_chip_data(irq, wire);
	irq_set_chip_and_handler(irq, &chip, handle_simple_irq);
	irq_clear_status_flags(irq, IRQ_NOREQUEST | IRQ_NOAUTOEN);
	return irq;
}

void wire_detach(struct wire *wire)
{
	wire->net = (struct net){ 0 };
	wire->own = (struct island){ 0 };
	wire->island = &wire->own;
	wire->pulled_up = false;
}

void wire_init(struct wire *wire)
{
	wire_detach(wire);
	hrtimer_init(&wire->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	wire->timer.function = on_deadline;
	init_irq_work(&wire->work, raise_irq);
}
