/* The files beside this one are compiled once for each CPU level, which the build names in
 * DT_LEVEL. */

#pragma once

#include "kernels.h"

#define DT_AT_LEVEL(name) G_PASTE (name, G_PASTE (_, DT_LEVEL))

#define dt_search_row DT_AT_LEVEL (dt_search_row)
#define dt_relax_sums DT_AT_LEVEL (dt_relax_sums)
#define dt_scan_sums DT_AT_LEVEL (dt_scan_sums)

void dt_search_row (const DtRowSearch *search);
void dt_relax_sums (const DtTap *taps, int n_taps, int n, gint32 *sums);
void dt_scan_sums (const gint32 *sums, int n, gint32 weight, gint32 *result);
