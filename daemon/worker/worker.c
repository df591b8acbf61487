/* SPDX-License-Identifier: MIT */
#include "worker/worker.h"

#include <errno.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>

#define STACK_SIZE (256 * 1024)
/* This is above ordinary programs and below the kernel's interrupt threads, which have 50. */
#define REALTIME_PRIORITY 10

struct worker {
	int wake_fd;
	/* This timer is armed only during work, so that noticing a stuck bus costs no wake-ups. */
	int stall_fd;
	struct progress progress;

	/* Only the main thread uses these. */
	pthread_t thread;
	bool realtime;
	sd_event_source *stall_source;
	sd_event_handler_t on_stall;
	void *userdata;

	/* Both threads use these, under `lock`. */
	pthread_mutex_t lock;
	struct list arrivals;
	bool closed;

	/* Only the worker uses these. */
	struct list jobs;
	/* This has the wake-up descriptor, and then one for each module's edges. */
	struct pollfd polls[1 + PANELS_MAX * MODULES_MAX];
};

static void move_jobs(struct list *to, struct list *from)
{
	list_for_each (struct job, job, from, link) {
		list_remove(&job->link);
		list_append(to, &job->link);
	}
}

/* A delay of 0 disarms the timer. */
static void set_stall_timer(const struct worker *worker, uint64_t delay)
{
	const struct itimerspec timer = { .it_value = timespec_from_ns(delay) };

	timerfd_settime(worker->stall_fd, 0, &timer, NULL);
}

static void recover_from_stall(struct worker *worker)
{
	if (!worker->progress.stalled)
		return;
	/* The flag is cleared last, so that the main thread sees no panel online in between. */
	list_for_each (struct job, job, &worker->jobs, link)
		job_stalled(job, monotonic_ns());
	worker->progress.stalled = false;
	/* The main thread may have read those reports while the bus still counted as stuck. */
	list_for_each (struct job, job, &worker->jobs, link)
		eventfd_write(job->context.mailbox.report_fd, 1);
}

static void close_job(struct job *job, uint64_t now)
{
	job_work(job, now);
	job_close(job);
}

static void watch(struct worker *worker, void (*work)(struct job *job, uint64_t now),
		  struct job *job)
{
	const uint64_t now = monotonic_ns();

	progress_begin(&worker->progress, now);
	set_stall_timer(worker, STALL_TIME);
	work(job, now);
	progress_end(&worker->progress, monotonic_ns());
	set_stall_timer(worker, 0);
	recover_from_stall(worker);
}

/* Returns false once the worker is closed. Jobs leave before new ones take their lines. */
static bool change_jobs(struct worker *worker)
{
	pthread_mutex_lock(&worker->lock);

	const bool closed = worker->closed;
	const bool arrived = !list_empty(&worker->arrivals);

	move_jobs(&worker->jobs, &worker->arrivals);
	pthread_mutex_unlock(&worker->lock);

	list_for_each (struct job, job, &worker->jobs, link) {
		job_fetch(job, monotonic_ns());
		if (job->fate == JOB_STAY)
			continue;
		if (job->fate == JOB_END)
			watch(worker, close_job, job);
		list_remove(&job->link);
		mailbox_draft(&job->context.mailbox)->returned = true;
		mailbox_publish(&job->context.mailbox);
	}
	if (arrived)
		list_for_each (struct job, job, &worker->jobs, link)
			watch(worker, job_open, job);
	return !closed;
}

static void wait_for_work(struct worker *worker)
{
	struct pollfd *polls = worker->polls;
	uint64_t deadline = NEVER;
	size_t count = 1;
	eventfd_t wakes;

	polls[0] = (struct pollfd){ .fd = worker->wake_fd, .events = POLLIN };
	list_for_each (struct job, job, &worker->jobs, link) {
		deadline = min_u64(deadline, job_fetch(job, monotonic_ns()));
		for (size_t i = 0; i < job->count && count < ARRAY_SIZE(worker->polls); i++)
			polls[count++] = (struct pollfd){ .fd = module_edge_fd(&job->modules[i]),
							  .events = POLLIN };
	}

	const uint64_t now = monotonic_ns();
	const struct timespec timeout = timespec_from_ns(deadline > now ? deadline - now : 0);
	size_t next = 1;

	ppoll(polls, count, deadline == NEVER ? NULL : &timeout, NULL);
	if (polls[0].revents)
		eventfd_read(worker->wake_fd, &wakes);
	list_for_each (struct job, job, &worker->jobs, link)
		for (size_t i = 0; i < job->count && next < count; i++)
			job->modules[i].edges = polls[next++].revents != 0;
}

static void destroy(struct worker *worker)
{
	close_descriptor(&worker->wake_fd);
	close_descriptor(&worker->stall_fd);
	pthread_mutex_destroy(&worker->lock);
	free(worker);
}

static void *run(void *argument)
{
	struct worker *worker = argument;

	pthread_setname_np(pthread_self(), "segpaneld-bus");
	while (change_jobs(worker)) {
		recover_from_stall(worker);
		list_for_each (struct job, job, &worker->jobs, link) {
			const uint64_t now = monotonic_ns();

			if (job_fetch(job, now) <= now)
				watch(worker, job_work, job);
		}
		wait_for_work(worker);
	}
	destroy(worker);
	return NULL;
}

static int on_stall_timer(sd_event_source *source, int fd, uint32_t events, void *userdata)
{
	struct worker *worker = userdata;
	const uint64_t lacking = progress_lacking(&worker->progress, monotonic_ns());
	uint64_t expirations;

	(void)events;
	if (read(fd, &expirations, sizeof(expirations)) < 0 || !worker->progress.busy)
		return 0;
	if (lacking < STALL_TIME) {
		set_stall_timer(worker, STALL_TIME - lacking);
		return 0;
	}
	worker->progress.stalled = true;
	/* The transfer may have returned just now, and only the worker clears the flag. */
	worker_wake(worker);
	return worker->on_stall(source, worker->userdata);
}

static int launch(struct worker *worker, sd_event *loop)
{
	pthread_attr_t attributes;

	worker->wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	worker->stall_fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
	if (worker->wake_fd < 0 || worker->stall_fd < 0)
		return -errno;

	int r = sd_event_add_io(loop, &worker->stall_source, worker->stall_fd, EPOLLIN,
				on_stall_timer, worker);

	if (r < 0)
		return r;
	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, STACK_SIZE);
	pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
	r = pthread_create(&worker->thread, &attributes, run, worker);
	pthread_attr_destroy(&attributes);
	return -r;
}

int worker_start(sd_event *loop, sd_event_handler_t on_stall, void *userdata,
		 struct worker **worker)
{
	struct worker *new = malloc(sizeof(*new));

	if (!new)
		return -ENOMEM;
	/* `polls` is not cleared, so that the pages of it that are never used take no memory. */
	memset(new, 0, offsetof(struct worker, polls));
	new->on_stall = on_stall;
	new->userdata = userdata;
	pthread_mutex_init(&new->lock, NULL);
	list_init(&new->arrivals);
	list_init(&new->jobs);

	const int r = launch(new, loop);

	if (r < 0) {
		sd_event_source_disable_unref(new->stall_source);
		destroy(new);
		return r;
	}
	*worker = new;
	return 0;
}

void worker_close(struct worker *worker)
{
	sd_event_source_disable_unref(worker->stall_source);
	pthread_mutex_lock(&worker->lock);
	worker->closed = true;
	worker_wake(worker);
	pthread_mutex_unlock(&worker->lock);
}

void worker_add(struct worker *worker, struct list *jobs)
{
	pthread_mutex_lock(&worker->lock);
	move_jobs(&worker->arrivals, jobs);
	pthread_mutex_unlock(&worker->lock);
	worker_wake(worker);
}

void worker_wake(const struct worker *worker)
{
	eventfd_write(worker->wake_fd, 1);
}

int worker_set_realtime(struct worker *worker, bool realtime)
{
	const struct sched_param priority = { .sched_priority = realtime ? REALTIME_PRIORITY : 0 };

	if (worker->realtime == realtime)
		return 0;
	worker->realtime = realtime;
	return -pthread_setschedparam(worker->thread, realtime ? SCHED_FIFO : SCHED_OTHER,
				      &priority);
}

const struct progress *worker_progress(const struct worker *worker)
{
	return &worker->progress;
}
