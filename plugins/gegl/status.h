/* GIMP does not tell a plug-in that a filter failed. The hidden operation "distance:status" does:
 * its properties "failures" and "message" give the count of failed runs in this process, and why
 * the last one failed. */

#pragma once

#include <glib.h>

#define DT_STATUS_TYPE_NAME "DtStatusOperation"

void dt_status_register (void);

void dt_status_note_failure (const GError *error);
