/* SPDX-License-Identifier: MIT */
#include "panel/mount.h"

#include <errno.h>
#include <stdio.h>

#include "bus/trace.h"
#include "sim/board.h"

static bool same_wiring(const struct chip_config *a, const struct chip_config *b)
{
	for (size_t i = 0; i < CHIP_PINS_MAX; i++)
		if (!line_spec_equal(&a->line[i], &b->line[i]))
			return false;
	return a->type == b->type && a->address == b->address && streq(a->adapter, b->adapter) &&
	       chip_chain_place(a, 0) == chip_chain_place(b, 0);
}

bool mount_fits(const struct panel_config *a, const struct panel_config *b)
{
	bool fits = a->chip_count == b->chip_count && a->modules == b->modules;

	for (size_t i = 0; fits && i < a->chip_count; i++)
		fits = same_wiring(&a->chips[i], &b->chips[i]);
	return fits && a->simulate == b->simulate && streq(a->name, b->name) &&
	       line_spec_equal(&a->backlight, &b->backlight) &&
	       a->backlight_low == b->backlight_low;
}

static void free_mount(struct ticket *ticket)
{
	struct mount *mount = container_of(ticket, struct mount, ticket);

	if (ticket->job)
		job_free(ticket->job);
	for (size_t i = 0; i < MODULES_MAX; i++)
		if (mount->models[i])
			sim_chip_remove(mount->models[i]);
	if (mount->sim_board && sim_board_empty(mount->sim_board))
		sim_board_free(mount->sim_board);
	free(mount);
}

/* A simulated panel goes on the board of one that it shares a line with, as a real one would. */
static struct sim_board *find_sim_board(const struct mount *mount)
{
	list_for_each (struct ticket, other, &mount->panel->context->pool.tickets, link) {
		struct sim_board *board = container_of(other, struct mount, ticket)->sim_board;

		if (board && other->fate != JOB_END && tickets_share_a_line(&mount->ticket, other))
			return board;
	}
	return sim_board_new(SIM_REAL_TIME);
}

/* In a daisy chain, a line of the board's own leads from each chip's dout to the next one's din. */
static int add_model(struct mount *mount, size_t module)
{
	const struct panel_config *config = mount->panel->config;
	const unsigned length = chip_chain_length(&config->chip);
	const struct chip_config *chip = &config->chips[module / length];
	const unsigned place = chip_chain_place(chip, (unsigned)module % length);
	const size_t link = module - module % length + place;
	const struct chip_family *family = chip->type->family;
	char names[CHIP_PINS_MAX][LINE_SPEC_TEXT_MAX];
	char din[LINE_TEXT_MAX];
	char dout[LINE_TEXT_MAX];
	struct sim_wire wires[CHIP_PINS_MAX + 3] = { 0 };
	size_t count = 0;

	for (size_t i = 0; family->pins[i].name; i++)
		if (line_spec_wired(&chip->line[i]))
			wires[count++] =
				(struct sim_wire){ family->pins[i].name,
						   line_spec_format(names[i], &chip->line[i]) };
	snprintf(din, sizeof(din), "%s.dout%zu", config->name, link);
	snprintf(dout, sizeof(dout), "%s.dout%zu", config->name, link + 1);
	/* If a pin is listed twice, the board takes the later wire. */
	if (place > 0)
		wires[count++] = (struct sim_wire){ "din", din };
	if (place + 1 < length)
		wires[count] = (struct sim_wire){ "dout", dout };
	/* The model has its own idea of the usual address, which puts the driver's to the test. */
	return sim_board_attach(mount->sim_board, chip->type->name, wires,
				chip->address == family->address ? 0 : chip->address,
				&mount->models[module]);
}

static int simulate(struct mount *mount, struct board **board)
{
	const struct panel_config *config = mount->panel->config;

	mount->sim_board = find_sim_board(mount);
	if (!mount->sim_board)
		return -ENOMEM;
	*board = sim_board_base(mount->sim_board);
	if (sim_board_empty(mount->sim_board))
		(*board)->trace = mount->panel->context->host.trace;
	mount->ticket.whole_board = true;
	mount->ticket.realtime = false;

	char name[LINE_SPEC_TEXT_MAX];
	int r = 0;

	if (line_spec_wired(&config->backlight))
		r = sim_board_add_line(mount->sim_board,
				       line_spec_format(name, &config->backlight));
	for (size_t i = 0; i < config->modules && r >= 0; i++)
		r = add_model(mount, i);
	return r;
}

static void list_line(struct ticket *ticket, const struct line_spec *line)
{
	if (line_spec_wired(line))
		ticket->lines[ticket->line_count++] = *line;
}

static void list_lines(struct ticket *ticket, const struct panel_config *config)
{
	for (size_t module = 0; module < config->chip_count; module++) {
		struct line_spec adapter = { 0 };

		memcpy(adapter.name, config->chips[module].adapter, LINE_TEXT_MAX);
		list_line(ticket, &adapter);
		for (size_t i = 0; i < CHIP_PINS_MAX; i++)
			list_line(ticket, &config->chips[module].line[i]);
	}
	list_line(ticket, &config->backlight);
}

static void trace_line(struct panel *panel, const struct board *board, const struct line_spec *line,
		       const char *pin, size_t module)
{
	char name[NAME_SIZE];

	if (!board->trace || !line_spec_wired(line))
		return;
	snprintf(name, sizeof(name), "%s", pin);
	module_suffix(name, module);
	if (trace_add_line(board->trace, board, line, panel->config->name, name) < 0)
		log_write(&panel->log, LOG_WARNING, "out of memory, so %s is not traced", name);
}

static void trace_lines(struct panel *panel, const struct board *board)
{
	const struct panel_config *config = panel->config;
	const struct chip_pin *pins = config->chip.type->family->pins;

	for (size_t module = 0; module < config->chip_count; module++)
		for (size_t i = 0; pins[i].name; i++)
			trace_line(panel, board, &config->chips[module].line[i], pins[i].name,
				   module);
	trace_line(panel, board, &config->backlight, "backlight", 0);
}

static int build(struct mount *mount)
{
	struct panel *panel = mount->panel;
	const struct panel_config *config = panel->config;
	struct board *board = &panel->context->host;

	list_lines(&mount->ticket, config);

	const int r = config->simulate ? simulate(mount, &board) : 0;

	if (r < 0)
		return r;
	trace_lines(panel, board);
	mount->ticket.job = job_new(board, config);
	if (!mount->ticket.job)
		return -errno;
	/* A refresh can change what a model shows. */
	mount->ticket.job->context.report_refreshes = config->simulate;
	return pool_add(&panel->context->pool, &mount->ticket);
}

int mount_new(struct panel *panel, ticket_report_handler *on_report, struct mount **mount)
{
	const size_t lines = panel->config->chip_count * (CHIP_PINS_MAX + 1) + 1;
	struct mount *new = calloc(1, sizeof(*new) + lines * sizeof(*new->lines));

	if (!new)
		return -ENOMEM;
	new->panel = panel;
	new->ticket = (struct ticket){ .lines = new->lines,
				       .realtime = panel->config->chip.traits.realtime,
				       .on_report = on_report,
				       .on_end = free_mount };

	const int r = build(new);

	if (r < 0)
		free_mount(&new->ticket);
	else
		*mount = new;
	return r;
}

void mount_end(struct mount *mount)
{
	if (!mount)
		return;
	if (ticket_stuck(&mount->ticket))
		log_write(&mount->panel->log, LOG_WARNING,
			  "its lines stay in use until the transfer on its bus returns");
	pool_end(&mount->ticket);
}

bool mount_look_at_models(const struct mount *mount, struct sim_view *all)
{
	if (!mount->sim_board)
		return false;
	sim_chip_look(mount->models[0], all);
	for (size_t i = 1; i < MODULES_MAX && mount->models[i]; i++) {
		struct sim_view one;

		sim_chip_look(mount->models[i], &one);
		memcpy(&all->lit.row[i * COMMONS_MAX], one.lit.row, sizeof(struct matrix));
		memcpy(&all->blink.row[i * COMMONS_MAX], one.blink.row, sizeof(struct matrix));
		all->watchdog_fired |= one.watchdog_fired;
		all->pulses += one.pulses;
		all->blankings += one.blankings;
		all->violations += one.violations;
		all->violation = all->violation ? all->violation : one.violation;
	}
	return true;
}

void mount_look(const struct mount *mount, const struct frame *frame, struct panel_view *view)
{
	struct sim_view models;

	if (mount_look_at_models(mount, &models)) {
		view->lit = models.lit;
		view->blink = models.blink;
	} else if (frame->power) {
		view->lit = frame->lit;
		view->blink = bitmap_spread(&frame->blink, 1);
	}
}
