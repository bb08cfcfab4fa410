#pragma once

#include "measures.h"

/* Takes the Feret diameters and the solidity. */
DtMeasuringStep dt_measure_hulls;
