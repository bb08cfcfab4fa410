/* The return values of a job's procedure. */

#pragma once

#include "runner.h"

void dt_returns_declare (GimpProcedure *procedure, const DtJob *job);

/* Returns success, with the values that dt_returns_declare() has declared. */
GimpValueArray *dt_returns_fill (GimpProcedure *procedure, const DtJob *job,
                                 const DtDelivery *delivery);
