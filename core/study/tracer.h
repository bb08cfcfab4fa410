/* How algorithms report their steps. Each function does nothing if @tracer is NULL. */

#pragma once

#include "core/dt-trace.h"
#include "core/solver.h"

/* A pass that takes no step is left out. */
void dt_tracer_begin_pass (DtTracer *tracer, const char *label);
void dt_tracer_begin_step (DtTracer *tracer, DtPoint at);

void dt_tracer_add_offer (DtTracer *tracer, const DtOffer *offer);
void dt_tracer_add_parabola (DtTracer *tracer, DtParabola parabola);
