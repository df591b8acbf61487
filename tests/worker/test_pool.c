/* SPDX-License-Identifier: MIT */
/* Real workers, as jobs come and go. The board stands in for a host, which has many buses. */
#include "load.h"
#include "panel/mount.h"
#include "panel/panels.h"

struct entry {
	struct ticket ticket;
	struct line_spec lines[3];
	struct sim_chip *model;
	bool online;
	bool ended;
};

static struct sim_board *sim;
static struct pool pool;

#define run_until(condition)                                                                       \
	while (!(condition))                                                                       \
	assert_true(sd_event_run(pool.loop, 30000000) > 0)

static void on_report(struct ticket *ticket, const struct job_report *report, bool stuck)
{
	assert_false(stuck || report->went_offline);
	container_of(ticket, struct entry, ticket)->online = report->online;
}

static void on_end(struct ticket *ticket)
{
	container_of(ticket, struct entry, ticket)->ended = true;
	job_free(ticket->job);
}

static void add(struct entry *entry, const char *lines)
{
	struct config *config = load_panel(lines, false);
	const struct chip_config *chip = &config->panels[0].chip;

	*entry = (struct entry){ .ticket = { .job = job_new(sim_board_base(sim), config->panels),
					     .lines = entry->lines,
					     .line_count = ARRAY_SIZE(entry->lines),
					     .on_report = on_report,
					     .on_end = on_end },
				 .model = attach_model(sim, chip) };
	memcpy(entry->lines, chip->line, sizeof(entry->lines));
	assert_int_equal(pool_add(&pool, &entry->ticket), 0);
	ticket_send(&entry->ticket,
		    &(struct job_order){
			    .serial = 1, .frame.power = true, .setup.chip = *chip, .setups = 1 });
	config_free(config);
	assert_int_equal(pool_place(&pool), 0);
	run_until(entry->online);
}

static void end(struct entry *entry)
{
	struct sim_view view;

	pool_end(&entry->ticket);
	assert_int_equal(pool_place(&pool), 0);
	run_until(entry->ended);
	sim_chip_look(entry->model, &view);
	assert_true(view.on);
	assert_int_equal(view.blankings, 0);
}

TEST(buses_are_joined_and_parted_while_their_chips_run_on)
{
	struct entry left;
	struct entry right;
	struct entry bridge;
	sd_event *loop;

	assert_int_equal(sd_event_new(&loop), 0);
	/* Workers tell a stall by the real clock, so the board has to keep to that. */
	sim = sim_board_new(SIM_REAL_TIME);
	pool_init(&pool, loop);
	add(&left, "chip = hg1616\nclk = C1\ndio = D1\nstb = S1");
	add(&right, "chip = hg1616\nclk = C2\ndio = D2\nstb = S2");

	const struct worker *first = left.ticket.worker;

	assert_ptr_not_equal(right.ticket.worker, first);
	add(&bridge, "chip = hg1616\nclk = C1\ndio = D2\nstb = S3");
	assert_ptr_equal(left.ticket.worker, first);
	assert_ptr_equal(right.ticket.worker, first);
	assert_ptr_equal(bridge.ticket.worker, first);

	end(&bridge);
	run_until(right.ticket.worker != first);
	assert_non_null(right.ticket.worker);
	assert_ptr_equal(left.ticket.worker, first);

	end(&left);
	end(&right);
	assert_true(list_empty(&pool.tickets));
	sim_board_free(sim);
	sd_event_unref(loop);
}

TEST(a_chip_behind_a_usb_bridge_comes_online)
{
	const uint64_t began = monotonic_ns();
	struct entry entry;
	sd_event *loop;

	assert_int_equal(sd_event_new(&loop), 0);
	sim = sim_board_new(SIM_REAL_TIME);
	sim_board_set_latency(sim, MS(2));
	pool_init(&pool, loop);
	add(&entry, "chip = ht16k33");
	assert_true(monotonic_ns() - began > STALL_TIME);
	end(&entry);
	sim_board_free(sim);
	sd_event_unref(loop);
}

static const struct board_ops *sim_ops;
static pthread_t main_thread;
static atomic_uint main_bursts;
static atomic_uint worker_bursts;

static void count_burst(struct board *board)
{
	if (pthread_equal(pthread_self(), main_thread))
		main_bursts++;
	else
		worker_bursts++;
	sim_ops->begin(board);
}

static void start_and_settle(struct panels *panels)
{
	assert_int_equal(panels_start(panels), 0);
	while (!panels_settled(panels))
		assert_true(sd_event_run(panels->context.loop, 30000000) > 0);
}

TEST(the_watchdog_of_a_removed_panel_is_switched_off_by_its_worker)
{
	struct config *config =
		load_panel("chip = ht1621\nirq = IRQ\nwatchdog = 4s\nrefresh = 0", false);
	static struct board_ops ops;
	struct panels panels;
	sd_event *loop;

	main_thread = pthread_self();
	assert_int_equal(sd_event_new(&loop), 0);
	panels_init(&panels, loop, NULL);
	assert_int_equal(panels_configure(&panels, config), 0);

	struct board *board = sim_board_base(panels.panel[0]->mount->sim_board);

	sim_ops = board->ops;
	ops = *sim_ops;
	ops.begin = count_burst;
	board->ops = &ops;
	start_and_settle(&panels);

	/* The glass is blank and stays so, which leaves only the watchdog to send commands for. */
	const unsigned before = worker_bursts;

	assert_int_equal(panels_configure(&panels, calloc(1, sizeof(struct config))), 0);
	start_and_settle(&panels);
	while (!list_empty(&panels.context.pool.tickets))
		assert_true(sd_event_run(loop, 30000000) > 0);
	assert_true(worker_bursts > before);
	assert_int_equal(main_bursts, 0);
	panels_clear(&panels);
	sd_event_unref(loop);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(buses_are_joined_and_parted_while_their_chips_run_on),
		cmocka_unit_test(a_chip_behind_a_usb_bridge_comes_online),
		cmocka_unit_test(the_watchdog_of_a_removed_panel_is_switched_off_by_its_worker),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
