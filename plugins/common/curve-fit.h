/* Fits Bézier curves to a row of points, by the method of Schneider (1990). */

#pragma once

#include "lines.h"

/* Returns the DtAnchors of the stroke that dt_lines_add_curve() describes. @n is at least 3. */
GArray *dt_curve_fit (const DtXY *points, int n, gboolean closed, double tolerance);
