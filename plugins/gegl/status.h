/* The operation that tells plug-ins how runs went. See plugins/common/report.h. */

#pragma once

#include "plugins/common/notice.h"

#define DT_STATUS_TYPE_NAME "DtStatusOperation"

void dt_status_register (void);

/* Gives a new operation its serial number. */
int dt_status_take_serial (void);

/* Records how the latest run of an operation went. @error is NULL if it succeeded. */
void dt_status_report (int serial, const GError *error, const DtNotice *notice);
