/* SPDX-License-Identifier: MIT */
#include "bus/trace.h"

#include "driven.h"

static const struct board board;

struct dump {
	FILE *file;
	struct trace *trace;
	struct trace_signal *a;
	struct trace_signal *b;
};

static struct trace_signal *add(struct trace *trace, const char *pin)
{
	struct line_spec spec;

	assert_true(line_spec_parse(pin, &spec));
	assert_int_equal(trace_add_line(trace, &board, &spec, "front", pin), 0);
	return trace_find(trace, &board, &spec);
}

static struct dump open_dump(void)
{
	struct dump dump = { .file = tmpfile() };
	struct error error;
	char path[32];

	assert_non_null(dump.file);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", fileno(dump.file));
	assert_int_equal(trace_open(path, &dump.trace, &error), 0);
	dump.a = add(dump.trace, "a");
	dump.b = add(dump.trace, "b");
	assert_ptr_equal(add(dump.trace, "a"), dump.a);
	trace_record(dump.a, 0, true);
	trace_record(dump.b, 0, false);
	return dump;
}

static char *close_dump(const struct dump *dump)
{
	char *text = NULL;
	size_t size;

	assert_int_equal(trace_close(dump->trace), 0);
	assert_true(getdelim(&text, &size, '\0', dump->file) > 0);
	fclose(dump->file);
	return text;
}

TEST(changes_are_sorted_kept_apart_and_long_silences_cut)
{
	const struct dump dump = open_dump();

	trace_record(dump.a, 5000, false);
	trace_record(dump.a, 5000, true);
	trace_record(dump.a, 6000, true);
	trace_record(dump.b, 1000, true);
	trace_record(dump.b, 60 * NS_PER_S, false);

	autofree char *text = close_dump(&dump);

	assert_string_equal(text, "$timescale 100 ns $end\n$scope module segpanel $end\n"
				  "$var wire 1 s0 front_a $end\n$var wire 1 s1 front_b $end\n"
				  "$upscope $end\n$enddefinitions $end\n#0\n1s0\n0s1\n"
				  "#10\n1s1\n#50\n0s0\n#51\n1s0\n"
				  "#20051\n0s1\n#40051\n");
}

TEST(a_flood_loses_no_change_even_of_a_thread_that_is_far_behind)
{
	const struct dump dump = open_dump();
	unsigned long previous = 0;
	unsigned times = 0;

	for (uint64_t i = 0; i < 100000; i++)
		trace_record(dump.a, NS_PER_S + 2000 * i, i % 2);
	assert_null(add(dump.trace, "late"));
	trace_record(dump.b, 1000, true);
	trace_record(dump.b, 2000, false);

	autofree char *text = close_dump(&dump);

	for (const char *c = text; *c; c++) {
		if (*c != '#')
			continue;

		const unsigned long time = strtoul(c + 1, NULL, 10);

		assert_true(times++ == 0 || time > previous);
		previous = time;
	}
	assert_int_equal(times, 1 + 100000 + 2 + 1);
}

TEST(write_errors_are_reported)
{
	struct trace *trace;
	struct error error;

	assert_int_equal(trace_open("/dev/null/x.vcd", &trace, &error), -ENOTDIR);
	assert_contains(error.message, "/dev/null/x.vcd");
	assert_int_equal(trace_open("/dev/full", &trace, &error), 0);
	assert_int_equal(trace_close(trace), -ENOSPC);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(changes_are_sorted_kept_apart_and_long_silences_cut),
		cmocka_unit_test(a_flood_loses_no_change_even_of_a_thread_that_is_far_behind),
		cmocka_unit_test(write_errors_are_reported),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
