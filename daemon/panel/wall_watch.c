/* SPDX-License-Identifier: MIT */
#include "panel/wall_watch.h"

#include <errno.h>
#include <sys/timerfd.h>

#include "common/util.h"

/* This timer never runs out, but the kernel cancels it when the clock is set. */
static int arm(int fd)
{
	const struct itimerspec far = {
		.it_value.tv_sec = (time_t)(sizeof(time_t) > 4 ? INT64_MAX : INT32_MAX)
	};

	return timerfd_settime(fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &far, NULL) < 0
		       ? -errno
		       : 0;
}

static int on_step(sd_event_source *source, int fd, uint32_t events, void *userdata)
{
	struct wall_watch *watch = userdata;
	uint64_t expirations;

	(void)source;
	(void)events;
	if (read(fd, &expirations, sizeof(expirations)) < 0 && errno == ECANCELED) {
		arm(fd);
		watch->changed(watch);
	}
	return 0;
}

static int on_etc(sd_event_source *source, const struct inotify_event *event, void *userdata)
{
	struct wall_watch *watch = userdata;

	(void)source;
	if (event->len == 0 || streq(event->name, "localtime")) {
		tzset();
		watch->changed(watch);
	}
	return 0;
}

int wall_watch_start(struct wall_watch *watch, sd_event *loop)
{
	const int fd = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK);
	int r = fd < 0 ? -errno : arm(fd);

	tzset();
	if (r >= 0)
		r = sd_event_add_io(loop, &watch->step_source, fd, EPOLLIN, on_step, watch);
	if (r < 0) {
		close_descriptor(&fd);
		return r;
	}
	sd_event_source_set_io_fd_own(watch->step_source, 1);
	/* The folder is watched, since the link is replaced and not rewritten. */
	return sd_event_add_inotify(loop, &watch->zone_source, "/etc",
				    IN_CREATE | IN_MOVED_TO | IN_CLOSE_WRITE | IN_DELETE, on_etc,
				    watch);
}

void wall_watch_stop(struct wall_watch *watch)
{
	watch->step_source = sd_event_source_disable_unref(watch->step_source);
	watch->zone_source = sd_event_source_disable_unref(watch->zone_source);
}
