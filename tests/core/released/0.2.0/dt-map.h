/* This header gives results a row at a time, for callers that stream them or need only some rows.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS
#pragma GCC visibility push(default)

typedef enum
{
  DT_MAP_DISTANCE,
  DT_MAP_NEAREST,
  DT_MAP_VORONOI,
  DT_MAP_ERROR, /* the method's distance minus the exact Euclidean one; it is never clamped */
} DtMapKind;

/* A map is a transform that is ready to be read. It never changes, so threads may share it. */
typedef struct DtMap DtMap;

/* A reader computes the rows of a map. Each thread needs its own. */
typedef struct DtReader DtReader;

typedef struct
{
  const float *values;    /* the distance or the error; not for DT_MAP_NEAREST */
  const DtPoint *nearest; /* for DT_MAP_NEAREST and DT_MAP_VORONOI */
  const guint32 *labels;  /* for DT_MAP_VORONOI */
  const guint8 *tied;     /* for DT_MAP_VORONOI with DT_TIES_MARK; not 0 at a tie */
} DtRow;

/* Reading is fastest in bands of this many rows, each of which starts at a multiple of it. */
#define DT_BAND_ROWS 64

/* Prepares a map. The picture's pixels must outlive it. */
DtMap *dt_map_new (const DtPicture *picture, const DtOptions *options, DtMapKind kind,
                   GError **error);
void dt_map_free (DtMap *map);

/* Makes a DT_MAP_ERROR, and says how long the method alone takes. */
DtMap *dt_map_new_timed_error (const DtPicture *picture, const DtOptions *options, double *seconds,
                               GError **error);

/* Says whether there was nothing to measure to. */
gboolean dt_map_is_empty (const DtMap *map);

/* Returns the number of sites of a DT_MAP_VORONOI. */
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

/* Finds the largest absolute value in a map. A DT_MAP_NEAREST has no values, and is refused. */
gboolean dt_map_largest (const DtMap *map, const DtControl *control, float *largest,
                         GError **error);

/* Sums up a DT_MAP_ERROR, leaving out @margin pixels along each side. `seconds` stays 0. */
gboolean dt_map_figures (const DtMap *map, const DtControl *control, int margin, DtFigures *figures,
                         GError **error);

/* What dt_map_survey() is to do. Members that are not needed stay zero. */
typedef struct
{
  int margin;            /* this many pixels along each side are left out of the figures */
  gboolean only_largest; /* only max_error is wanted, which saves time */

  /* If set, this is given @n_visits whole rows, every @step-th from @first, on any thread. */
  void (*visit) (const float *values, int index, gpointer data);
  gpointer data;
  int first;
  int step;
  int n_visits;
  gint64 reserved[2];
} DtSurvey;

/* Works like dt_map_figures(), and shows some rows to the caller in the same pass. */
gboolean dt_map_survey (const DtMap *map, const DtControl *control, const DtSurvey *survey,
                        DtFigures *figures, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtMap, dt_map_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtReader, dt_reader_free)

#pragma GCC visibility pop
G_END_DECLS
