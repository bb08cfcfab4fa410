#pragma once

#include "plugins/common/job.h"

/* Registers the operation "distance:NAME" for a job. */
void dt_operation_register (const DtJob *job);
