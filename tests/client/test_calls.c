/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>

#include "common/util.h"
#include "peer.h"

#define ONLINE "{'online':true,'warnings':[]}"

static void an_update_is_one_request(void **state)
{
	static const char *const frames[] = { "a", "b" };
	static const unsigned digits[] = { 3, 4 };
	struct peer *peer = *state;
	struct segpanel_update *update = segpanel_update_new();

	segpanel_update_layer(update, "vol");
	segpanel_update_priority(update, -1);
	segpanel_update_expiry(update, 2000);
	segpanel_update_bound(update, true);
	segpanel_update_number(update, NULL, 1, 2, "V");
	segpanel_update_number_style(update, NULL, SEGPANEL_NUMBER_ZEROS);
	segpanel_update_text(update, NULL, "1/2");
	segpanel_update_align(update, NULL, SEGPANEL_ALIGN_CENTER);
	segpanel_update_scroll(update, NULL, SEGPANEL_SCROLL_ONCE, SEGPANEL_AUTO, 0);
	segpanel_update_clock(update, "top", "%M");
	segpanel_update_blink(update, "top", SEGPANEL_BLINK_COLON);
	segpanel_update_frames(update, "low", frames, 2, 90);
	segpanel_update_blink_digits(update, "low", digits, 2);
	segpanel_update_text(update, "old", NULL);
	segpanel_update_number_style(update, "id", SEGPANEL_NUMBER_ZEROS | SEGPANEL_NUMBER_HEX);
	segpanel_update_number(update, "id", 10, SEGPANEL_AUTO, NULL);
	segpanel_update_scroll(update, "id", SEGPANEL_SCROLL_WRAP, SEGPANEL_AUTO, SEGPANEL_AUTO);
	segpanel_update_icon(update, "usb", SEGPANEL_LIGHT_BLINK);
	segpanel_update_icon(update, "sd", SEGPANEL_LIGHT_UNSET);
	segpanel_update_bar(update, "cell", 0);
	segpanel_update_bar(update, "wave", SEGPANEL_BAR_UNSET);
	segpanel_update_raw(update, "1:2", SEGPANEL_LIGHT_OFF);
	segpanel_update_brightness(update, SEGPANEL_AUTO);
	segpanel_update_power(update, true);
	peer_reply(peer, 1, ONLINE);
	assert_int_equal(segpanel_apply(peer->sp, "front", update), 0);
	peer_expect(peer, 1, "set",
		    "{'panel':'front','layer':'vol','priority':-1,'for_ms':2000,'bound':true,"
		    "'text':'1/2','align':'center','scroll':'once','pause_ms':0,"
		    "'fields':{'top':{'clock':'%M','blink':'colon'},"
		    "'low':{'frames':['a','b'],'frame_ms':90,'blink':[3,4]},'old':{'text':null},"
		    "'id':{'zeros':true,'hex':true,'number':10,'scroll':'wrap'}},"
		    "'icons':{'usb':'blink','sd':null},'bars':{'cell':0,'wave':null},"
		    "'raw':{'1:2':false},'brightness':'auto','power':true}");
	segpanel_update_free(update);
}

static void mistakes_are_reported_and_nothing_is_sent(void **state)
{
	struct peer *peer = *state;
	struct segpanel_update *update = segpanel_update_new();

	segpanel_update_raw_only(update, NULL, 0);
	segpanel_update_raw(update, "1:1", SEGPANEL_LIGHT_ON);
	assert_int_equal(segpanel_apply(peer->sp, NULL, update), -EINVAL);
	segpanel_update_free(update);
	assert_int_equal(segpanel_show_number(peer->sp, NULL, NAN, 0, NULL), -EINVAL);
	assert_int_equal(segpanel_show_icon(peer->sp, NULL, NULL, SEGPANEL_LIGHT_ON), -EINVAL);
	assert_int_equal(segpanel_show_text(peer->sp, NULL, "\xb0"), -EINVAL);
	assert_int_equal(segpanel_call(peer->sp, "set", "{} {}", NULL), -EINVAL);
	assert_int_equal(segpanel_call(peer->sp, "set", "[]", NULL), -EINVAL);
	assert_int_equal(segpanel_subscribe(peer->sp, NULL, 1 << 20), -EINVAL);
	assert_string_equal(segpanel_error_name(peer->sp), "invalid_params");
	segpanel_update_text(NULL, "main", "1");
	segpanel_update_bar(NULL, "cell", 1);
	assert_int_equal(segpanel_apply(peer->sp, NULL, NULL), -ENOMEM);
	assert_false(is_readable(peer->fd, 0));
}

static void a_later_value_mends_a_mistake(void **state)
{
	struct peer *peer = *state;
	struct segpanel_update *update = segpanel_update_new();

	segpanel_update_number(update, "top", NAN, SEGPANEL_AUTO, NULL);
	segpanel_update_icon(update, "usb", (enum segpanel_light)9);
	segpanel_update_text(update, NULL, "1");
	assert_int_equal(segpanel_apply(peer->sp, NULL, update), -EINVAL);
	assert_string_equal(segpanel_error(peer->sp), "the number is not finite");
	segpanel_update_number(update, "top", 2, SEGPANEL_AUTO, NULL);
	assert_int_equal(segpanel_apply(peer->sp, NULL, update), -EINVAL);
	assert_string_equal(segpanel_error(peer->sp), "there is no such light mode");
	segpanel_update_icon(update, "usb", SEGPANEL_LIGHT_ON);
	peer_reply(peer, 1, ONLINE);
	assert_int_equal(segpanel_apply(peer->sp, NULL, update), 0);
	peer_expect(peer, 1, "set",
		    "{'fields':{'top':{'number':2}},'icons':{'usb':true},'text':'1'}");
	segpanel_update_free(update);
}

static void only_changes_ask_not_to_wait(void **state)
{
	struct peer *peer = *state;

	segpanel_set_wait(peer->sp, false);
	peer_reply(peer, 1, ONLINE);
	assert_int_equal(segpanel_show_text(peer->sp, NULL, "1"), 0);
	peer_expect(peer, 1, "set", "{'wait':false,'text':'1'}");
	peer_reply(peer, 2, "{}");
	assert_int_equal(segpanel_sim_fault(peer->sp, NULL, "stall", true), 0);
	peer_expect(peer, 2, "sim_fault", "{'fault':'stall','active':true}");
}

static void an_empty_address_means_the_environment(void **state)
{
	struct peer *peer = *state;

	setenv("SEGPANEL_SOCKET", peer->path, 1);
	assert_int_equal(segpanel_connect(peer->sp, ""), 0);
	unsetenv("SEGPANEL_SOCKET");
	assert_true(is_readable(peer->listener, 0));
}

#ifdef COMMA_LOCALE_PATH
static void numbers_keep_their_point_in_any_locale(void **state)
{
	struct peer *peer = *state;
	char text[16];

	setenv("LOCPATH", COMMA_LOCALE_PATH, 1);
	assert_non_null(setlocale(LC_NUMERIC, "comma"));
	unsetenv("LOCPATH");
	peer_reply(peer, 1, ONLINE);
	assert_int_equal(segpanel_show_number(peer->sp, NULL, 0.1, SEGPANEL_AUTO, NULL), 0);
	peer_reply(peer, 2, "{}");
	assert_int_equal(segpanel_call(peer->sp, "set", "{\"number\":\n2.5}", NULL), 0);
	snprintf(text, sizeof(text), "%.1f", 0.5);
	setlocale(LC_NUMERIC, "C");
	assert_string_equal(text, "0,5");
	peer_expect(peer, 1, "set", "{'number':0.1}");
	peer_expect(peer, 2, "set", "{'number':2.5}");
}
#endif

static void offline_and_warnings_come_back(void **state)
{
	struct peer *peer = *state;

	peer_reply(peer, 1, "{'online':false,'warnings':['no point'],'later':1}");
	assert_int_equal(segpanel_show_text(peer->sp, NULL, "1."), SEGPANEL_OFFLINE);
	assert_string_equal(segpanel_warning(peer->sp, 0), "no point");
	assert_null(segpanel_warning(peer->sp, 1));
	peer_reply(peer, 2, ONLINE);
	assert_int_equal(segpanel_show_bar(peer->sp, NULL, "cell", 5), 0);
	assert_null(segpanel_warning(peer->sp, 0));
}

static void an_error_has_a_code_a_name_and_safe_words(void **state)
{
	struct peer *peer = *state;

	peer_say(peer, "{'id':1,'error':{'message':'no \\u001b','data':{'name':'not_found'}}}\n");
	assert_int_equal(segpanel_clear(peer->sp, NULL, "x"), -ENOENT);
	assert_string_equal(segpanel_error_name(peer->sp), "not_found");
	assert_string_equal(segpanel_error(peer->sp), "no \\x1b");
	peer_say(peer, "{'id':2,'error':{'message':'?','data':{'name':'from_the_future'}}}\n");
	assert_int_equal(segpanel_clear_all(peer->sp, NULL), -EPROTO);
	assert_string_equal(segpanel_error_name(peer->sp), "from_the_future");
	peer_reply(peer, 3, ONLINE);
	assert_int_equal(segpanel_test(peer->sp, NULL, SEGPANEL_AUTO), 0);
	assert_string_equal(segpanel_error(peer->sp), "");
}

static void a_late_reply_is_not_taken_for_the_next(void **state)
{
	struct peer *peer = *state;
	autofree char *result = NULL;

	segpanel_set_timeout(peer->sp, 5);
	peer_say(peer, "{'id':1,'result':{'ca");
	assert_int_equal(segpanel_call(peer->sp, "status", NULL, &result), -ETIMEDOUT);
	assert_string_equal(segpanel_error_name(peer->sp), "timeout");
	segpanel_set_timeout(peer->sp, -1);
	peer_say(peer, "ll':1}}\n{'id':2,'result':{'call':2}}\n");
	assert_int_equal(segpanel_call(peer->sp, "status", NULL, &result), 0);
	assert_string_equal(result, "{\"call\":2}");
}

static void half_a_request_ends_the_connection(void **state)
{
	static char text[4 * 1024 * 1024];
	struct peer *peer = *state;

	memset(text, '8', sizeof(text) - 1);
	segpanel_set_timeout(peer->sp, 5);
	assert_int_equal(segpanel_show_text(peer->sp, NULL, text), -ETIMEDOUT);
	assert_int_equal(segpanel_show_text(peer->sp, NULL, "1"), -ENOTCONN);
}

/* SIGPIPE would end this program. */
static void a_closed_peer_is_an_error(void **state)
{
	struct peer *peer = *state;

	peer_say(peer, "{'id':1,'resu");
	peer_hang_up(peer);
	assert_int_equal(segpanel_show_text(peer->sp, NULL, "1"), -ECONNRESET);
	assert_string_equal(segpanel_error_name(peer->sp), "disconnected");
	assert_int_equal(segpanel_show_text(peer->sp, NULL, "1"), -ENOTCONN);
}

static void a_refusal_is_heard_though_the_peer_has_gone(void **state)
{
	struct peer *peer = *state;

	peer_say(peer, "{'id':null,'error':{'message':'no','data':{'name':'access_denied'}}}\n");
	peer_hang_up(peer);
	assert_int_equal(segpanel_show_text(peer->sp, NULL, "1"), -EACCES);
	assert_string_equal(
		segpanel_error(peer->sp),
		"no; join the group with \"sudo usermod -aG segpanel $USER\" and log in again");
}

static void a_stranger_is_quoted(void **state)
{
	struct peer *peer = *state;

	peer_say(peer, "Welcome!\n");
	assert_int_equal(segpanel_show_text(peer->sp, NULL, "1"), -ECONNRESET);
	assert_non_null(strstr(segpanel_error(peer->sp), "Welcome!"));
}

static void a_missing_daemon_is_explained(void **state)
{
	struct peer *peer = *state;

	peer_stop_listening(peer);
	assert_int_equal(segpanel_connect(peer->sp, peer->path), -ECONNREFUSED);
	assert_string_equal(segpanel_error_name(peer->sp), "unreachable");
	assert_non_null(strstr(segpanel_error(peer->sp), "systemctl start segpaneld"));
}

static void status_is_read_whatever_it_holds(void **state)
{
	struct peer *peer = *state;
	struct segpanel_status *status;

	peer_reply(peer, 1,
		   "{'version':'9','panels':[{'name':'a','lit':['1:2',null],'errors':5000000000,"
		   "'layers':[{'remaining_ms':0,'items':[{'value':50,'visible':true}]},{}],"
		   "'sim':{'level':7}},{'lit':4,'layers':'x'}]}");
	assert_int_equal(segpanel_get_status(peer->sp, NULL, &status), 0);
	segpanel_free(take(peer->sp));

	const struct segpanel_panel *good = segpanel_status_panel(status, 0);
	const struct segpanel_panel *odd = segpanel_status_panel(status, 1);
	const struct segpanel_layer *layer = segpanel_panel_layer(good, 0);

	assert_string_equal(segpanel_status_version(status), "9");
	assert_true(segpanel_list_has(segpanel_panel_lit(good), "1:2"));
	assert_false(segpanel_list_has(segpanel_panel_lit(good), "1:3"));
	assert_true(segpanel_panel_errors(good) == UINT64_C(5000000000));
	assert_true(segpanel_layer_remaining_ms(layer) == 0);
	assert_true(segpanel_layer_remaining_ms(segpanel_panel_layer(good, 1)) == -1);
	assert_string_equal(segpanel_item_value(segpanel_layer_item(layer, 0)), "50");
	assert_int_equal(segpanel_sim_level(segpanel_panel_sim(good)), 7);
	assert_string_equal(segpanel_panel_name(odd), "");
	assert_int_equal(segpanel_list_count(segpanel_panel_lit(odd)), 0);
	assert_null(segpanel_panel_layer(odd, 0));
	assert_null(segpanel_panel_sim(odd));
	assert_null(segpanel_status_panel(status, 2));
	segpanel_status_free(status);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PEER_TEST(an_update_is_one_request),
		PEER_TEST(mistakes_are_reported_and_nothing_is_sent),
		PEER_TEST(a_later_value_mends_a_mistake),
		PEER_TEST(only_changes_ask_not_to_wait),
		PEER_TEST(an_empty_address_means_the_environment),
#ifdef COMMA_LOCALE_PATH
		PEER_TEST(numbers_keep_their_point_in_any_locale),
#endif
		PEER_TEST(offline_and_warnings_come_back),
		PEER_TEST(an_error_has_a_code_a_name_and_safe_words),
		PEER_TEST(a_late_reply_is_not_taken_for_the_next),
		PEER_TEST(half_a_request_ends_the_connection),
		PEER_TEST(a_closed_peer_is_an_error),
		PEER_TEST(a_refusal_is_heard_though_the_peer_has_gone),
		PEER_TEST(a_stranger_is_quoted),
		PEER_TEST(a_missing_daemon_is_explained),
		PEER_TEST(status_is_read_whatever_it_holds),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
