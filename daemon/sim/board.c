/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdio.h>
#include <sys/timerfd.h>

#include "bus/progress.h"
#include "sim/board.h"
#include "sim/circuit.h"

/* A timer that is set for this is due at once. */
#define LONG_AGO 1

/* A line lasts as long as its board. The members after `open` count only while that is set. */
struct sim_line {
	struct line base;
	struct sim_board *sim;
	struct sim_line *next;
	char name[LINE_SPEC_TEXT_MAX];
	struct net net;
	bool open;
	enum line_use use;
	bool dead;
	/* The net had these counts at the last take_edges(). */
	struct edges seen;
	/* edge_fd is a timer, and is set for this time. */
	uint64_t wake_at;
};

struct sim_chip {
	struct sim_board *sim;
	/* This comes last, as the family's own struct continues it. */
	struct model model;
};

struct sim_board {
	struct board base;
	enum sim_clock clock;
	pthread_mutex_t lock;
	struct circuit circuit;
	struct sim_line *lines;
	/* The host is between begin() and end(). */
	bool in_burst;
	/* A fault is holding the host up. */
	bool paused;
	uint32_t latency_ns;
};

static void sleep_until(uint64_t deadline)
{
	const struct timespec until = timespec_from_ns(deadline);

	while (monotonic_ns() < deadline)
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

static void arm_edge_fd(struct sim_line *line)
{
	const struct net *net = &line->net;
	struct itimerspec timer = { 0 };
	uint64_t wake_at = NEVER;

	if (line->dead || net->rising != line->seen.rising || net->falling != line->seen.falling)
		wake_at = LONG_AGO;
	else if (line->sim->clock == SIM_REAL_TIME)
		wake_at = circuit_deadline(&line->sim->circuit, net);
	if (wake_at == line->wake_at)
		return;
	line->wake_at = wake_at;
	if (wake_at != NEVER)
		timer.it_value = timespec_from_ns(wake_at);
	timerfd_settime(line->base.edge_fd, TFD_TIMER_ABSTIME, &timer, NULL);
}

static struct sim_board *lock(struct sim_board *sim)
{
	pthread_mutex_lock(&sim->lock);
	return sim;
}

/* Whatever was done under the lock may have moved a line or its next change. */
static void unlock(struct sim_board *const *locked)
{
	struct sim_board *sim = *locked;

	for (struct sim_line *line = sim->lines; line; line = line->next)
		if (line->open && line->use == LINE_EDGES)
			arm_edge_fd(line);
	pthread_mutex_unlock(&sim->lock);
}

#define autounlock CLEANUP(unlock)

/* Follows the real clock, except within a burst, where a jump would break the chip's timing. */
static void catch_up(struct sim_board *sim)
{
	if (sim->clock == SIM_REAL_TIME && (!sim->in_burst || sim->paused))
		circuit_advance(&sim->circuit, monotonic_ns());
}

/* Plays the faults that befall an operation on a line. May drop the lock for a while. */
static int admit(struct sim_line *line)
{
	struct sim_board *sim = line->sim;
	const uint32_t pause = circuit_take_pause(&sim->circuit, &line->net);

	/* The board's clock stands still in a burst, which a slow machine can draw out for long. */
	if (sim->clock == SIM_REAL_TIME)
		progress_note(monotonic_ns());
	if (pause > 0) {
		catch_up(sim);

		const uint64_t until = sim->circuit.now + pause;

		sim->paused = true;
		pthread_mutex_unlock(&sim->lock);
		if (sim->clock == SIM_REAL_TIME)
			sleep_until(until);
		pthread_mutex_lock(&sim->lock);
		sim->paused = false;
		circuit_advance(&sim->circuit, until);
	}
	if (sim->latency_ns)
		circuit_advance(&sim->circuit, sim->circuit.now + sim->latency_ns);
	return line->dead ? -ENODEV : 0;
}

static int drive(struct sim_line *line, enum drive how)
{
	autounlock struct sim_board *sim = lock(line->sim);
	const int r = admit(line);

	if (r < 0)
		return r;
	if (line->use == LINE_EDGES)
		return -EPERM;
	circuit_drive(&sim->circuit, &line->net, how);
	return 0;
}

static int line_set(struct line *base, bool level)
{
	struct sim_line *line = container_of(base, struct sim_line, base);

	if (!level)
		return drive(line, DRIVE_LOW);
	return drive(line, line->use == LINE_OPEN_DRAIN ? DRIVE_NONE : DRIVE_HIGH);
}

static int line_release(struct line *base)
{
	return drive(container_of(base, struct sim_line, base), DRIVE_NONE);
}

static int line_get(struct line *base)
{
	struct sim_line *line = container_of(base, struct sim_line, base);
	autounlock struct sim_board *sim = lock(line->sim);
	const int r = admit(line);

	if (r < 0)
		return r;
	if (line->use == LINE_EDGES)
		catch_up(sim);
	return circuit_sample(&sim->circuit, &line->net);
}

static int line_take_edges(struct line *base, struct edges *edges)
{
	struct sim_line *line = container_of(base, struct sim_line, base);
	const struct net *net = &line->net;
	autounlock struct sim_board *sim = lock(line->sim);
	const int r = admit(line);

	if (r < 0)
		return r;
	catch_up(sim);
	edges->rising = net->rising - line->seen.rising;
	edges->falling = net->falling - line->seen.falling;
	line->seen = (struct edges){ net->rising, net->falling };
	return 0;
}

/* The net keeps its level, as it does on most GPIO chips. */
static void line_close(struct line *base)
{
	struct sim_line *line = container_of(base, struct sim_line, base);
	autounlock struct sim_board *sim = lock(line->sim);

	(void)sim;
	line->open = false;
	close_descriptor(&base->edge_fd);
}

static const struct line_ops line_ops = {
	.set = line_set,
	.release = line_release,
	.get = line_get,
	.take_edges = line_take_edges,
	.close = line_close,
};

static struct sim_line *find_line(const struct sim_board *sim, const char *name)
{
	struct sim_line *line = sim->lines;

	while (line && !streq(line->name, name))
		line = line->next;
	return line;
}

static int board_open_line(struct board *board, const struct line_spec *spec, enum line_use use,
			   struct line **opened, struct error *error)
{
	static const enum drive idle[] = {
		[LINE_IDLE_HIGH] = DRIVE_HIGH,
		[LINE_IDLE_LOW] = DRIVE_LOW,
		[LINE_OPEN_DRAIN] = DRIVE_NONE,
		[LINE_EDGES] = DRIVE_NONE,
	};
	char name[LINE_SPEC_TEXT_MAX];
	autounlock struct sim_board *sim = lock(container_of(board, struct sim_board, base));
	struct sim_line *line = find_line(sim, line_spec_format(name, spec));

	if (!line)
		return error_set(error, -ENOENT, "the simulated board has no line %s", name);
	if (circuit_unplugged(&sim->circuit, &line->net))
		return error_set(error, -ENODEV, "the simulated line %s is unplugged", name);
	if (line->open)
		return error_set(error, -EBUSY, "the simulated line %s is in use", name);

	const int fd = use == LINE_EDGES ? timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC) : -1;

	if (use == LINE_EDGES && fd < 0)
		return error_set(error, -errno, "cannot watch the simulated line %s: %s", name,
				 strerror(errno));
	catch_up(sim);
	circuit_drive(&sim->circuit, &line->net, idle[use]);
	line->base = (struct line){ &line_ops, fd };
	line->open = true;
	line->use = use;
	line->dead = false;
	line->seen = (struct edges){ line->net.rising, line->net.falling };
	line->wake_at = NEVER;
	*opened = &line->base;
	return 0;
}

static int board_open_i2c(struct board *board, const char *adapter, uint8_t address,
			  struct i2c **i2c, struct error *error)
{
	(void)board;
	(void)address;
	(void)i2c;
	return error_set(error, -ENODEV, "the simulated board has no I2C adapter %s", adapter);
}

static uint64_t board_now(struct board *board)
{
	autounlock struct sim_board *sim = lock(container_of(board, struct sim_board, base));

	return sim->circuit.now;
}

static void board_wait_until(struct board *board, uint64_t deadline)
{
	autounlock struct sim_board *sim = lock(container_of(board, struct sim_board, base));

	circuit_advance(&sim->circuit, deadline);
}

static void board_begin(struct board *board)
{
	autounlock struct sim_board *sim = lock(container_of(board, struct sim_board, base));

	catch_up(sim);
	sim->in_burst = true;
}

static void board_end(struct board *board)
{
	struct sim_board *sim = lock(container_of(board, struct sim_board, base));
	const uint64_t now = sim->circuit.now;

	sim->in_burst = false;
	unlock(&sim);
	if (sim->clock == SIM_REAL_TIME)
		sleep_until(now);
}

static const struct board_ops board_ops = {
	.open_line = board_open_line,
	.open_i2c = board_open_i2c,
	.now = board_now,
	.wait_until = board_wait_until,
	.begin = board_begin,
	.end = board_end,
};

struct sim_board *sim_board_new(enum sim_clock clock)
{
	struct sim_board *sim = calloc(1, sizeof(*sim));

	if (!sim)
		return NULL;
	sim->base.ops = &board_ops;
	sim->clock = clock;
	pthread_mutex_init(&sim->base.lines_lock, NULL);
	pthread_mutex_init(&sim->lock, NULL);
	/* The models take time 0 for long ago. */
	circuit_advance(&sim->circuit, clock == SIM_REAL_TIME ? monotonic_ns() : NS_PER_S);
	return sim;
}

void sim_board_free(struct sim_board *sim)
{
	if (!sim)
		return;
	while (sim->circuit.models) {
		autofree struct sim_chip *chip =
			container_of(sim->circuit.models, struct sim_chip, model);

		sim->circuit.models = chip->model.next;
	}
	while (sim->lines) {
		autofree struct sim_line *line = sim->lines;

		sim->lines = line->next;
	}
	pthread_mutex_destroy(&sim->base.lines_lock);
	pthread_mutex_destroy(&sim->lock);
	free(sim);
}

struct board *sim_board_base(struct sim_board *sim)
{
	return &sim->base;
}

static struct net *need_net(struct sim_board *sim, const char *name)
{
	struct sim_line *line = find_line(sim, name);

	if (line)
		return &line->net;
	line = malloc(sizeof(*line));
	if (!line)
		return NULL;
	*line = (struct sim_line){ .sim = sim, .next = sim->lines };
	snprintf(line->name, sizeof(line->name), "%s", name);
	sim->lines = line;
	return &line->net;
}

int sim_board_attach(struct sim_board *sim, const char *type, const struct sim_wire *wires,
		     uint8_t address, struct sim_chip **chip)
{
	const struct model_type *model_type = model_type_find(type);
	struct net *nets[MODEL_PINS] = { 0 };

	if (!model_type)
		return -ENOENT;

	autofree struct sim_chip *added =
		calloc(1, offsetof(struct sim_chip, model) + model_type->family->size);
	autounlock struct sim_board *locked = lock(sim);

	if (!added)
		return -ENOMEM;
	for (; wires->pin; wires++) {
		const int pin = model_pin_find(model_type, wires->pin);

		if (pin < 0)
			return -EINVAL;
		nets[pin] = need_net(locked, wires->line);
		if (!nets[pin])
			return -ENOMEM;
	}
	catch_up(sim);
	if (!circuit_add(&sim->circuit, &added->model, model_type, nets, address))
		return -EINVAL;
	added->sim = sim;
	*chip = take(added);
	return 0;
}

int sim_board_add_line(struct sim_board *sim, const char *name)
{
	autounlock struct sim_board *locked = lock(sim);

	return need_net(locked, name) ? 0 : -ENOMEM;
}

void sim_chip_remove(struct sim_chip *chip)
{
	autounlock struct sim_board *sim = lock(chip->sim);

	circuit_remove(&sim->circuit, &chip->model);
	free(chip);
}

bool sim_board_empty(struct sim_board *sim)
{
	autounlock struct sim_board *locked = lock(sim);

	return !locked->circuit.models;
}

void sim_board_set_latency(struct sim_board *sim, uint32_t ns)
{
	autounlock struct sim_board *locked = lock(sim);

	locked->latency_ns = ns;
}

int sim_chip_press(struct sim_chip *chip, const char *key, bool down)
{
	autounlock struct sim_board *sim = lock(chip->sim);

	catch_up(sim);
	return model_press(&chip->model, key, down) ? 0 : -ENOENT;
}

int sim_chip_fault(struct sim_chip *chip, enum sim_fault fault, bool active)
{
	autounlock struct sim_board *sim = lock(chip->sim);

	catch_up(sim);
	if (!circuit_fault(&sim->circuit, &chip->model, fault, active))
		return -EOPNOTSUPP;
	for (struct sim_line *line = sim->lines; line; line = line->next)
		line->dead |= circuit_unplugged(&sim->circuit, &line->net);
	return 0;
}

void sim_chip_add_quirk(struct sim_chip *chip, enum sim_quirk quirk)
{
	autounlock struct sim_board *sim = lock(chip->sim);

	catch_up(sim);
	chip->model.quirks |= 1U << quirk;
}

void sim_chip_look(struct sim_chip *chip, struct sim_view *view)
{
	const struct model *model = &chip->model;
	autounlock struct sim_board *sim = lock(chip->sim);
	struct model_picture lit;
	struct model_picture blink;

	_Static_assert(sizeof(lit.row) == COMMONS_MAX * sizeof(uint64_t), "a picture is a module");
	catch_up(sim);
	model_look(model, &lit, &blink);
	*view = (struct sim_view){
		.on = model->on,
		.level = model->level,
		.tone_hz = model->tone_hz,
		.watchdog_fired = model->watchdog_fired,
		.pulses = model->pulses,
		.blankings = model->blankings,
		.violations = model->violations,
		.violation = model->violation,
	};
	memcpy(view->lit.row, lit.row, sizeof(lit.row));
	memcpy(view->blink.row, blink.row, sizeof(blink.row));
}
