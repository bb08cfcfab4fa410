/* The list of jobs. It comes from meson.build in this folder. */

#pragma once

#include "plugins/common/job.h"

/* All jobs, and then NULL. */
extern const DtJob *const dt_jobs[];

/* Returns the job of this name, or NULL. */
const DtJob *dt_jobs_find (const char *name);
