#include "jobs.h"

/* The build defines DT_JOBS as "JOB (transform) JOB (stack) …". */

#define JOB(name) extern const DtJob dt_##name##_job;
DT_JOBS
#undef JOB

#define JOB(name) &dt_##name##_job,
const DtJob *const dt_jobs[] = { DT_JOBS NULL };

const DtJob *
dt_jobs_find (const char *name)
{
  const DtJob *const *job = dt_jobs;

  while (*job && !g_str_equal ((*job)->name, name))
    job++;

  return *job;
}
