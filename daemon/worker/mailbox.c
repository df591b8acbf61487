/* SPDX-License-Identifier: MIT */
#include "worker/mailbox.h"

#include <sys/eventfd.h>

void mailbox_send(struct mailbox *mailbox, const struct job_order *order)
{
	pthread_mutex_lock(&mailbox->lock);
	mailbox->order = *order;
	pthread_mutex_unlock(&mailbox->lock);
}

void mailbox_set_fate(struct mailbox *mailbox, enum job_fate fate)
{
	pthread_mutex_lock(&mailbox->lock);
	mailbox->fate = fate;
	pthread_mutex_unlock(&mailbox->lock);
}

void mailbox_take_report(struct mailbox *mailbox, struct job_report *report)
{
	const size_t counted = offsetof(struct job_report, returned);
	const size_t events = offsetof(struct job_report, events);
	struct job_report *shared = &mailbox->report;
	eventfd_t count;

	eventfd_read(mailbox->report_fd, &count);
	pthread_mutex_lock(&mailbox->lock);
	memcpy(report, shared, events + shared->event_count * sizeof(*shared->events));
	memset((char *)shared + counted, 0, events - counted);
	pthread_mutex_unlock(&mailbox->lock);
}

struct job_report *mailbox_draft(struct mailbox *mailbox)
{
	pthread_mutex_lock(&mailbox->lock);
	return &mailbox->report;
}

void mailbox_publish(struct mailbox *mailbox)
{
	/* A job that has been given back may be freed as soon as the lock is let go. */
	const bool last = mailbox->report.returned;
	const int fd = mailbox->report_fd;

	if (last)
		eventfd_write(fd, 1);
	pthread_mutex_unlock(&mailbox->lock);
	if (!last)
		eventfd_write(fd, 1);
}

bool mailbox_has_room(struct mailbox *mailbox)
{
	pthread_mutex_lock(&mailbox->lock);

	const size_t room = ARRAY_SIZE(mailbox->report.events) - mailbox->report.event_count;

	pthread_mutex_unlock(&mailbox->lock);
	return room >= KEYS_MAX + MODULES_MAX;
}
