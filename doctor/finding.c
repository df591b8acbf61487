/* SPDX-License-Identifier: MIT */
#include <stdarg.h>
#include <stdio.h>

#include "common/utf8.h"
#include "doctor/doctor.h"

#define TEXT_SIZE 2048

static void print(const char *label, const char *text)
{
	char safe[TEXT_SIZE];

	utf8_printable(safe, sizeof(safe), text);
	if (label)
		printf("  %-8s %s\n", label, safe);
	else
		puts(safe);
}

void finding(const char *label, const char *remedy, const char *format, ...)
{
	char text[TEXT_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	print(label, text);
	if (remedy)
		print("  fix:", remedy);
}

void tell(struct doctor *doctor, const char *message, size_t remedy_at, const char *fallback)
{
	const char *remedy = remedy_at ? message + remedy_at : fallback;

	if (doctor)
		problem(doctor, remedy, "%.*s", error_cause_length(message, remedy_at), message);
	else
		note(remedy, "%.*s", error_cause_length(message, remedy_at), message);
}

void device_failed(struct doctor *doctor, const struct patient *patient, int result,
		   const struct error *error)
{
	const int cause_length = error_cause_length(error->message, error->remedy_at);

	if (!doctor->device_error.message[0])
		doctor->device_error = *error;
	if (result != -EACCES && result != -EPERM)
		tell(doctor, error->message, error->remedy_at,
		     "check the wiring keys, and \"sudo dmesg\"");
	else if (patient->driven)
		note(REMEDY_SUDO, "not checked: %.*s", cause_length, error->message);
	else
		problem(doctor,
			REMEDY_SUDO "; a segpaneld that you start yourself also needs root, or the "
				    "group that owns the device",
			"%.*s", cause_length, error->message);
}
