/* SPDX-License-Identifier: MIT */

/* This checks the user's access to the socket, and the service's to its files and devices. */

#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

#include "build-config.h"
#include "doctor/doctor.h"
#include "socket/access.h"

#define SERVICE_USER "segpaneld"
#define UINPUT "/dev/uinput"
#define GROUPS_MAX 1024

static bool in_session(gid_t group)
{
	gid_t groups[GROUPS_MAX];
	const int count = getgroups(GROUPS_MAX, groups);

	return getegid() == group || (count > 0 && has_group(groups, (size_t)count, group));
}

/* Under sudo, the user to judge is the one who ran it, and who usually works without it. */
static const struct passwd *person(void)
{
	const char *name = getenv("SUDO_USER");

	return geteuid() == 0 && name ? getpwnam(name) : getpwuid(geteuid());
}

void check_group(struct doctor *doctor)
{
	const struct passwd *user = person();
	const bool root = geteuid() == 0;
	const char *name = user ? user->pw_name : "this user";
	struct error error;
	gid_t gid;

	if (root && (!user || user->pw_uid == 0))
		return;
	if (!access_group(&gid)) {
		error_set(&error, 0,
			  "there is no group " ACCESS_GROUP " for %s to be in" REMEDY
			  "install segpanel, then run \"sudo systemd-sysusers\"",
			  name);
	} else if (root ? user_in_group(user, gid) : in_session(gid)) {
		fine("%s is in the group " ACCESS_GROUP, name);
		return;
	} else if (!user_in_group(user, gid)) {
		error_set(&error, 0,
			  "%s is not in the group " ACCESS_GROUP REMEDY
			  "run \"sudo usermod -aG " ACCESS_GROUP " %s\" and log in again",
			  name, user ? name : "USER");
	} else {
		error_set(&error, 0,
			  "%s joined the group " ACCESS_GROUP " after this login" REMEDY
			  "log in again",
			  name);
	}
	tell(doctor->daemon_result == -EACCES ? doctor : NULL, error.message, error.remedy_at,
	     NULL);
}

/* `wanted` is given as S_IROTH and its like. A missing user or file is not held against it. */
static bool service_may(const char *path, mode_t wanted)
{
	const struct passwd *user = getpwnam(SERVICE_USER);
	struct stat status;

	if (!user || stat(path, &status) < 0)
		return true;
	if (status.st_uid == user->pw_uid)
		wanted <<= 6;
	else if (user_in_group(user, status.st_gid))
		wanted <<= 3;
	return (status.st_mode & wanted) == wanted;
}

void check_service_opens(struct doctor *doctor, const char *device)
{
	if (!service_may(device, S_IROTH | S_IWOTH))
		problem(doctor,
			"apply segpanel's udev rules with \"sudo udevadm trigger\", or reboot",
			"the service's user, " SERVICE_USER ", may not open %s", device);
}

static void check_readable(struct doctor *doctor, const char *path, mode_t wanted)
{
	if (!service_may(path, wanted))
		problem(doctor, "run \"sudo chmod a+rX\" on it",
			"the service's user, " SERVICE_USER ", may not read %s", path);
}

/* Files that root wrote under a strict umask pass every other check. */
void check_service_reads(struct doctor *doctor, const char *config_path)
{
	CLEANUP(globfree) glob_t layouts = { 0 };
	char copy[PATH_MAX];
	char pattern[PATH_MAX];

	snprintf(copy, sizeof(copy), "%s", config_path);

	const char *folder = dirname(copy);

	check_readable(doctor, folder, S_IXOTH);
	check_readable(doctor, config_path, S_IROTH);
	snprintf(pattern, sizeof(pattern), "%s/*.layout", folder);
	if (glob(pattern, 0, NULL, &layouts) != 0)
		return;
	for (size_t i = 0; i < layouts.gl_pathc; i++)
		check_readable(doctor, layouts.gl_pathv[i], S_IROTH);
}

void check_uinput(struct doctor *doctor)
{
	if (!HAVE_UINPUT)
		problem(doctor,
			"build it again without -Duinput=disabled, or take uinput out of the "
			"configuration",
			"segpanel was built without uinput, so the keys cannot be an input device");
	else if (access(UINPUT, F_OK) < 0)
		problem(doctor,
			"run \"sudo modprobe uinput\", or take uinput out of the configuration",
			"there is no " UINPUT ", so the keys cannot be an input device");
	else
		check_service_opens(doctor, UINPUT);
}
