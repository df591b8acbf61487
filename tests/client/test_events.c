/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <signal.h>
#include <sys/time.h>

#include "common/util.h"
#include "peer.h"

#define PRESS                                                                                      \
	"{'method':'key','params':{'panel':'p','key':'ok','action':'press','raw':'k1','seq':1}}\n"
#define TICK "{'method':'tick','params':{'count':7}}\n"
#define SUBSCRIPTION "{'panel':'p','events':['key','tick'],'raw':true}"
#define PATIENCE_MS 30000

static const struct segpanel_event *expect_event(const struct peer *peer,
						 enum segpanel_event_type type)
{
	const struct segpanel_event *event;

	assert_true(is_readable(segpanel_fd(peer->sp), PATIENCE_MS));
	assert_int_equal(segpanel_next_event(peer->sp, 0, &event), 1);
	assert_int_equal(segpanel_event_get_type(event), type);
	return event;
}

static void expect_quiet(const struct peer *peer)
{
	const struct segpanel_event *event;

	assert_int_equal(segpanel_next_event(peer->sp, 0, &event), 0);
	assert_null(event);
}

static void subscribe(struct peer *peer)
{
	peer_reply(peer, 1, "{}");
	assert_int_equal(
		segpanel_subscribe(peer->sp, "p",
				   SEGPANEL_EVENT_KEY | SEGPANEL_EVENT_TICK | SEGPANEL_RAW_KEYS),
		0);
	peer_expect(peer, 1, "subscribe", SUBSCRIPTION);
}

/* Does what a caller's event loop would, until the handle has connected again. */
static void run_until_it_connects(struct peer *peer)
{
	while (!is_readable(peer->listener, 0)) {
		assert_true(is_readable(segpanel_fd(peer->sp), PATIENCE_MS));
		expect_quiet(peer);
	}
	peer_accept(peer);
}

static void events_that_came_during_a_call_keep_the_descriptor_readable(void **state)
{
	struct peer *peer = *state;

	peer_say(peer, PRESS "{'method':'from_the_future'}\n{'id':1,'result':{}}\n" TICK);
	assert_int_equal(segpanel_call(peer->sp, "status", NULL, NULL), 0);

	const struct segpanel_event *event = expect_event(peer, SEGPANEL_EVENT_KEY);

	peer_reply(peer, 2, "{}");
	assert_int_equal(segpanel_call(peer->sp, "status", NULL, NULL), 0);
	assert_string_equal(segpanel_event_key(event), "ok");
	assert_string_equal(segpanel_event_raw_key(event), "k1");
	assert_int_equal(segpanel_event_action(event), SEGPANEL_ACTION_PRESS);
	assert_int_equal(segpanel_event_seq(event), 1);
	event = expect_event(peer, SEGPANEL_EVENT_TICK);
	assert_int_equal(segpanel_event_count(event), 7);
	assert_int_equal(segpanel_event_action(event), SEGPANEL_ACTION_NONE);
	assert_false(is_readable(segpanel_fd(peer->sp), 0));
}

static void half_a_line_is_no_event_yet(void **state)
{
	struct peer *peer = *state;
	const struct segpanel_event *event;

	peer_say(peer, "{'method':'rel");
	assert_int_equal(segpanel_next_event(peer->sp, 5, &event), 0);
	assert_false(is_readable(segpanel_fd(peer->sp), 0));
	peer_say(peer, "oad'}\n");
	assert_string_equal(segpanel_event_json(expect_event(peer, SEGPANEL_EVENT_RELOAD)), "{}");
}

static void a_full_queue_counts_what_it_drops(void **state)
{
	const int calls = 30;
	const int ticks_each = 50;
	struct peer *peer = *state;
	const struct segpanel_event *event;
	int delivered = 0;

	for (int id = 1; id <= calls; id++) {
		for (int i = 0; i < ticks_each; i++)
			peer_say(peer, TICK);
		peer_reply(peer, id, "{}");
		assert_int_equal(segpanel_call(peer->sp, "status", NULL, NULL), 0);
	}
	while (segpanel_next_event(peer->sp, 0, &event) == 1 &&
	       segpanel_event_get_type(event) == SEGPANEL_EVENT_TICK)
		delivered++;
	assert_non_null(event);
	assert_int_equal(segpanel_event_get_type(event), SEGPANEL_EVENT_LOST);
	assert_int_equal(segpanel_event_count(event), calls * ticks_each - delivered);
	expect_quiet(peer);
}

static void queued_events_outlive_the_connection(void **state)
{
	struct peer *peer = *state;
	const struct segpanel_event *event;

	peer_say(peer, PRESS);
	peer_hang_up(peer);
	expect_event(peer, SEGPANEL_EVENT_KEY);
	assert_int_equal(segpanel_next_event(peer->sp, -1, &event), -ENOTCONN);
	assert_true(is_readable(segpanel_fd(peer->sp), 0));
}

static void reconnecting_renews_the_subscription(void **state)
{
	struct peer *peer = *state;
	const int fd = segpanel_fd(peer->sp);

	segpanel_set_reconnect(peer->sp, true);
	subscribe(peer);
	peer_say(peer, "{'method':'ke");
	expect_quiet(peer);
	peer_hang_up(peer);
	peer_stop_listening(peer);
	expect_event(peer, SEGPANEL_EVENT_DISCONNECTED);
	assert_true(is_readable(fd, PATIENCE_MS));
	expect_quiet(peer);

	peer_listen(peer);
	run_until_it_connects(peer);
	peer_expect(peer, 2, "subscribe", SUBSCRIPTION);
	peer_hang_up(peer);

	run_until_it_connects(peer);
	peer_expect(peer, 3, "subscribe", SUBSCRIPTION);
	peer_say(peer, "{'id':3,'result':{}}\n" PRESS);
	expect_event(peer, SEGPANEL_EVENT_RECONNECTED);
	expect_event(peer, SEGPANEL_EVENT_KEY);
	assert_int_equal(segpanel_fd(peer->sp), fd);
	assert_false(is_readable(fd, 0));
}

static void a_call_reconnects_before_it_sends(void **state)
{
	struct peer *peer = *state;

	segpanel_set_reconnect(peer->sp, true);
	subscribe(peer);
	peer_hang_up(peer);
	segpanel_set_timeout(peer->sp, 5);
	assert_int_equal(segpanel_show_text(peer->sp, NULL, "1"), -ETIMEDOUT);
	peer_accept(peer);
	peer_expect(peer, 2, "subscribe", SUBSCRIPTION);
	peer_expect(peer, 3, "set", "{'text':'1'}");
}

static void a_subscription_waits_for_the_daemon(void **state)
{
	const unsigned events = SEGPANEL_EVENT_KEY | SEGPANEL_EVENT_TICK | SEGPANEL_RAW_KEYS;
	struct peer *peer = *state;

	for (int subscribe_first = 0; subscribe_first <= 1; subscribe_first++) {
		peer_hang_up(peer);
		peer_stop_listening(peer);
		segpanel_free(peer->sp);
		peer->sp = segpanel_new();
		segpanel_set_reconnect(peer->sp, true);
		if (subscribe_first)
			assert_int_equal(segpanel_subscribe(peer->sp, "p", events), -ENOTCONN);
		assert_int_equal(segpanel_connect(peer->sp, peer->path), -ECONNREFUSED);
		if (!subscribe_first)
			assert_int_equal(segpanel_subscribe(peer->sp, "p", events), -ECONNREFUSED);
		peer_listen(peer);
		run_until_it_connects(peer);
		peer_expect(peer, 1, "subscribe", SUBSCRIPTION);
		peer_reply(peer, 1, "{}");
		expect_event(peer, SEGPANEL_EVENT_RECONNECTED);
	}
}

static void return_without_the_panel(struct peer *peer)
{
	segpanel_set_reconnect(peer->sp, true);
	subscribe(peer);
	peer_hang_up(peer);
	expect_event(peer, SEGPANEL_EVENT_DISCONNECTED);
	run_until_it_connects(peer);
	peer_expect(peer, 2, "subscribe", SUBSCRIPTION);
	peer_say(peer, "{'id':2,'error':{'message':'gone','data':{'name':'no_such_panel'}}}\n");
}

static void calls_work_while_the_subscribed_panel_is_gone(void **state)
{
	struct peer *peer = *state;

	return_without_the_panel(peer);
	peer_reply(peer, 3, "{'online':true}");
	assert_int_equal(segpanel_show_text(peer->sp, "q", "1"), 0);
	peer_expect(peer, 3, "set", "{'panel':'q','text':'1'}");

	assert_true(is_readable(segpanel_fd(peer->sp), PATIENCE_MS));
	expect_quiet(peer);
	peer_expect(peer, 4, "subscribe", SUBSCRIPTION);
	peer_reply(peer, 4, "{}");
	expect_event(peer, SEGPANEL_EVENT_RECONNECTED);
}

static void giving_up_the_missing_panel_ends_the_gap(void **state)
{
	struct peer *peer = *state;

	return_without_the_panel(peer);
	peer_reply(peer, 3, "{}");
	assert_int_equal(segpanel_unsubscribe(peer->sp), 0);
	expect_event(peer, SEGPANEL_EVENT_RECONNECTED);
	assert_false(is_readable(segpanel_fd(peer->sp), 0));
}

static void a_refused_subscription_leaves_the_old_one(void **state)
{
	struct peer *peer = *state;

	segpanel_set_reconnect(peer->sp, true);
	subscribe(peer);
	peer_say(peer, "{'id':2,'error':{'message':'no','data':{'name':'no_such_panel'}}}\n");
	assert_int_equal(segpanel_subscribe(peer->sp, "q", SEGPANEL_EVENT_KEY), -ENODEV);
	peer_hang_up(peer);
	expect_event(peer, SEGPANEL_EVENT_DISCONNECTED);
	run_until_it_connects(peer);
	peer_expect(peer, 3, "subscribe", SUBSCRIPTION);
}

/* Makes calls without ever asking for events, and returns how many outages were then reported. */
static int count_outages_in_a_full_queue(struct peer *peer, int outages)
{
	const struct segpanel_event *event;
	int losses = 0;
	int returns = 0;
	int id = 1;

	segpanel_set_reconnect(peer->sp, true);
	for (; id <= 30; id++) {
		for (int i = 0; i < 50; i++)
			peer_say(peer, TICK);
		peer_reply(peer, id, "{}");
		assert_int_equal(segpanel_call(peer->sp, "status", NULL, NULL), 0);
	}
	for (int i = 0; i < outages; i++, id += 3) {
		peer_hang_up(peer);
		segpanel_set_timeout(peer->sp, 0);
		assert_int_equal(segpanel_call(peer->sp, "status", NULL, NULL), -ETIMEDOUT);
		peer_accept(peer);
		peer_reply(peer, id, "{}");
		peer_reply(peer, id + 2, "{}");
		segpanel_set_timeout(peer->sp, PATIENCE_MS);
		assert_int_equal(segpanel_call(peer->sp, "status", NULL, NULL), 0);
	}
	while (segpanel_next_event(peer->sp, 0, &event) == 1) {
		losses += segpanel_event_get_type(event) == SEGPANEL_EVENT_DISCONNECTED;
		returns += segpanel_event_get_type(event) == SEGPANEL_EVENT_RECONNECTED;
		assert_in_range(losses - returns, 0, 1);
	}
	assert_int_equal(losses, returns);
	return losses;
}

static void a_full_queue_still_reports_outages(void **state)
{
	assert_int_equal(count_outages_in_a_full_queue(*state, 3), 3);
}

static void endless_outages_take_bounded_memory(void **state)
{
	assert_int_equal(count_outages_in_a_full_queue(*state, 600), 512);
}

static void ignore(int number)
{
	(void)number;
}

static void a_signal_ends_a_wait_but_not_a_call(void **state)
{
	const struct sigaction handler = { .sa_handler = ignore };
	const struct itimerval often = { { 0, 2000 }, { 0, 2000 } };
	const struct itimerval never = { 0 };
	struct peer *peer = *state;
	const struct segpanel_event *event;

	sigaction(SIGALRM, &handler, NULL);
	setitimer(ITIMER_REAL, &often, NULL);
	segpanel_set_timeout(peer->sp, 20);

	const int waited = segpanel_next_event(peer->sp, -1, &event);
	const int called = segpanel_show_text(peer->sp, NULL, "1");

	setitimer(ITIMER_REAL, &never, NULL);
	assert_int_equal(waited, -EINTR);
	assert_int_equal(called, -ETIMEDOUT);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PEER_TEST(events_that_came_during_a_call_keep_the_descriptor_readable),
		PEER_TEST(half_a_line_is_no_event_yet),
		PEER_TEST(a_full_queue_counts_what_it_drops),
		PEER_TEST(queued_events_outlive_the_connection),
		PEER_TEST(reconnecting_renews_the_subscription),
		PEER_TEST(a_call_reconnects_before_it_sends),
		PEER_TEST(a_subscription_waits_for_the_daemon),
		PEER_TEST(calls_work_while_the_subscribed_panel_is_gone),
		PEER_TEST(giving_up_the_missing_panel_ends_the_gap),
		PEER_TEST(a_refused_subscription_leaves_the_old_one),
		PEER_TEST(a_full_queue_still_reports_outages),
		PEER_TEST(endless_outages_take_bounded_memory),
		PEER_TEST(a_signal_ends_a_wait_but_not_a_call),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
