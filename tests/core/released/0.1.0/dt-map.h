/* Results a row at a time, for callers that stream them or need only some rows.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS

typedef enum
{
  DT_MAP_DISTANCE,
  DT_MAP_NEAREST,
  DT_MAP_VORONOI,
  DT_MAP_ERROR, /* the method minus exact Euclidean distance, never clamped */
} DtMapKind;

/* A prepared transform. It never changes, so threads may share it. */
typedef struct DtMap DtMap;

/* One thread's view of a map. */
typedef struct DtReader DtReader;

typedef struct
{
  const float *values;    /* distance or error; not for DT_MAP_NEAREST */
  const DtPoint *nearest; /* DT_MAP_NEAREST and DT_MAP_VORONOI */
  const guint32 *labels;  /* DT_MAP_VORONOI */
  const guint8 *tied;     /* DT_MAP_VORONOI with DT_TIES_MARK: not 0 where marked */
} DtRow;

/* Reading is fastest a band at a time, with bands starting at multiples of this. */
#define DT_BAND_ROWS 64

/* The picture's pixels must outlive the map. */
DtMap *dt_map_new (const DtPicture *picture, const DtOptions *options, DtMapKind kind,
                   GError **error);
void dt_map_free (DtMap *map);

/* Makes a DT_MAP_ERROR, and says how long the method alone takes. */
DtMap *dt_map_new_timed_error (const DtPicture *picture, const DtOptions *options, double *seconds,
                               GError **error);

/* Says whether there was nothing to measure to. */
gboolean dt_map_is_empty (const DtMap *map);

/* The number of sites of a DT_MAP_VORONOI. */
guint32 dt_map_count_sites (const DtMap *map);

DtReader *dt_reader_new (const DtMap *map, GError **error);
void dt_reader_free (DtReader *reader);

/* Computes row @y, which is valid until the next call. */
const DtRow *dt_reader_read (DtReader *reader, int y);

/* Handles @n_rows rows from @y. No two threads have the same @worker at once. */
typedef void (*DtBandFunc) (DtReader *reader, int y, int n_rows, int worker, gpointer data);

/* Calls @func once for each band of a map, on dt_count_workers() threads. */
gboolean dt_map_for_bands (const DtMap *map, const DtControl *control, DtBandFunc func,
                           gpointer data, GError **error);

/* Finds the largest size of a map's values. */
gboolean dt_map_largest (const DtMap *map, const DtControl *control, float *largest,
                         GError **error);

/* Sums up a DT_MAP_ERROR, all but a frame of @margin. Leaves `seconds` at 0. */
gboolean dt_map_figures (const DtMap *map, const DtControl *control, int margin, DtFigures *figures,
                         GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtMap, dt_map_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtReader, dt_reader_free)

G_END_DECLS
