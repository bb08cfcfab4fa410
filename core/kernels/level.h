/* The kernels are compiled once for each CPU level. The build names the level in DT_LEVEL, and
 * these macros add it to the functions' names. */

#pragma once

#include "kernels.h"

#define DT_AT_LEVEL(name) G_PASTE (name, G_PASTE (_, DT_LEVEL))

#define dt_search_row DT_AT_LEVEL (dt_search_row)
#define dt_search_wide_row DT_AT_LEVEL (dt_search_wide_row)
#define dt_search_bundle DT_AT_LEVEL (dt_search_bundle)
#define dt_relax_row DT_AT_LEVEL (dt_relax_row)
#define dt_scan_row DT_AT_LEVEL (dt_scan_row)
#define dt_mark_edges DT_AT_LEVEL (dt_mark_edges)
#define dt_prepare_batch DT_AT_LEVEL (dt_prepare_batch)
#define dt_measure_patch DT_AT_LEVEL (dt_measure_patch)
#define dt_signed_roots DT_AT_LEVEL (dt_signed_roots)
#define dt_sift_discs DT_AT_LEVEL (dt_sift_discs)
#define dt_search_gaps DT_AT_LEVEL (dt_search_gaps)
#define dt_weigh_row DT_AT_LEVEL (dt_weigh_row)
#define dt_count_midway DT_AT_LEVEL (dt_count_midway)
#define dt_mix_keys DT_AT_LEVEL (dt_mix_keys)
#define dt_cover_mix DT_AT_LEVEL (dt_cover_mix)
#define dt_sift_squares DT_AT_LEVEL (dt_sift_squares)

void dt_search_row (DtRowSearch *search, float *values, DtPoint *nearest);
void dt_search_wide_row (DtWideSearch *search, const DtWordRow *word, int y, float *values,
                         DtPoint *nearest);
void dt_search_bundle (const DtBundle *bundle);
void dt_relax_row (const DtMaskRow *row, gboolean wide);
void dt_scan_row (gconstpointer items, int n, gint64 weight, gboolean wide, gpointer result);
void dt_mark_edges (const guint8 *pixels, gsize stride, int n_rows, int n, guint8 *marks);
void dt_prepare_batch (DtSegmentBatch *batch);
void dt_measure_patch (const DtSegmentBatch *batch, DtPoint corner, DtMetric metric, float limit,
                       float *squares);
void dt_signed_roots (const guint8 *coverage, int n, float plateau, float *values);
void dt_sift_discs (DtDiscSieve *sieve, int first, int n);
void dt_search_gaps (const DtGapSearch *search);
void dt_weigh_row (const guint8 *coverage, int n, DtRowWeight *weight);
int dt_count_midway (const float *first, const float *second, int n);
void dt_mix_keys (const DtMix *mix, gssize first, int n, float *values);
void dt_cover_mix (const float *above, const float *mix, const float *below, int n,
                   guint8 *coverage);
guint dt_sift_squares (DtProbes *probes, gsize offset, guint live, float limit,
                       gboolean to_the_end);
