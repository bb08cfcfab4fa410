/* The measures from an object to the nearest other one, in its own shape or in the other shape. */

#pragma once

#include "measures.h"

DtMeasuringStep dt_measure_gaps, dt_measure_pattern, dt_measure_to_other;
