/* The settings of Contour Gradient, which its dialog reads too. */

#pragma once

#include "pen.h"

typedef struct
{
  DtSettings shared;
  double start;
  double end;
  const char *colors;
  double repeats;
  double smoothness;
  DtPenPlacement placement;
  int look;
} DtGradientSettings;
