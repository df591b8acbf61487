/* SPDX-License-Identifier: MIT */

/* Access on a kernel before 4.13. The functions here stand in for those of the C library. */

#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <stdio.h>
#include <sys/socket.h>

#include "common/util.h"
#include "socket/access.h"
#include "unit.h"

#define GROUP 990
#define PEER_UID 54321

static bool listed_in_database;
static const char *process_status;

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved */

int getsockopt(int fd, int level, int option, void *value, socklen_t *size)
{
	(void)fd;
	(void)level;
	if (option != SO_PEERCRED) {
		errno = ENOPROTOOPT;
		return -1;
	}
	*(struct ucred *)value = (struct ucred){ .pid = 77, .uid = PEER_UID, .gid = 100 };
	*size = sizeof(struct ucred);
	return 0;
}

struct group *getgrnam(const char *name)
{
	static struct group group = { .gr_gid = GROUP };

	return streq(name, "segpanel") ? &group : NULL;
}

struct passwd *getpwuid(uid_t uid)
{
	static char name[] = "peer";
	static struct passwd user = { .pw_name = name, .pw_gid = 100 };

	return uid == PEER_UID ? &user : NULL;
}

int getgrouplist(const char *user, gid_t group, gid_t *groups, int *count)
{
	assert_string_equal(user, "peer");
	groups[0] = group;
	groups[1] = listed_in_database ? GROUP : GROUP + 1;
	*count = 2;
	return 2;
}

FILE *fopen(const char *path, const char *mode)
{
	(void)mode;
	return process_status && streq(path, "/proc/77/status")
		       ? fmemopen((char *)process_status, strlen(process_status), "r")
		       : NULL;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

static bool admitted(const char *status, bool listed)
{
	pid_t pid;

	process_status = status;
	listed_in_database = listed;
	return access_granted(-1, &pid);
}

#define STATUS(name, uid, groups)                                                                  \
	"Name:\t" name "\nUid:\t1\t" uid "\t1\t1\nGid:\t100\t100\t100\t100\nGroups:\t" groups "\n"

TEST(the_groups_of_the_process_decide)
{
	assert_true(admitted(STATUS("cat", "54321", "4 990 1000 "), false));
	assert_true(admitted(STATUS("cat", "54321", "990"), false));
	assert_false(admitted(STATUS("cat", "54321", "99 9900 1990 "), true));
	assert_false(admitted(STATUS("Groups: 990", "54321", ""), false));
}

TEST(the_database_decides_for_a_process_that_has_gone)
{
	assert_true(admitted(NULL, true));
	assert_false(admitted(NULL, false));
}

TEST(another_user_with_the_same_pid_lends_no_groups)
{
	assert_false(admitted(STATUS("cat", "1000", "990 "), false));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_groups_of_the_process_decide),
		cmocka_unit_test(the_database_decides_for_a_process_that_has_gone),
		cmocka_unit_test(another_user_with_the_same_pid_lends_no_groups),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
