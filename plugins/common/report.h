/* How a run inside GIMP went. GIMP does not tell a plug-in, so the module has a second operation
 * whose properties do.
 *
 * Each operation that the module makes gets the next serial number. A plug-in reads that number
 * before and after it makes a filter, and later looks up the report with the filter's number. So
 * it never mistakes another filter's report for its own. */

#pragma once

/* GIMP 3.2 does not let plug-ins use hidden operations. A name that starts with "gimp" keeps this
 * one out of the menus all the same. The name ends in the version, so a plug-in finds no module but
 * its own, and does the work itself rather than leave it to one that might give another result. */
#define DT_STATUS_OPERATION "gimp-distance-tools:status-" DT_MODULE_VERSION

/* An int: the serial number that the next operation will get. */
#define DT_STATUS_NEXT_SERIAL "next-serial"

/* The latest operations' reports, as the text of a GVariant of the type below. Each has a serial
 * number and three texts, which may be empty: why the run failed, its decisions and its doubts. */
#define DT_STATUS_REPORTS "reports"
#define DT_REPORT_TYPE "(isss)"
