/* This header measures label pictures. Each value but 0 is an object, also where two touch.
 *
 * A picture with only one label gives the same results as the two-level picture of its features.
 * The time does not grow with the number of labels.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt-map.h"

G_BEGIN_DECLS
#pragma GCC visibility push(default)

/* The value 0 is the background. Rows are @stride values apart. */
typedef struct
{
  const guint32 *values;
  int width;
  int height;
  gsize stride;
} DtLabelPicture;

/* Where distances are measured. This also says which pixels are the features, and so decides the
 * sign of a signed distance and the meaning of DtOutside. */
typedef enum
{
  /* The objects are the features. Voronoi tiles carry the objects' own labels, whatever `sites`
   * is, and a marked tie is one between different labels. */
  DT_LABELS_OUTSIDE,

  /* The background is the features. A pixel of an object gets its distance to the nearest pixel of
   * any other value. With DT_OUTSIDE_FEATURE, objects end at the picture's sides. */
  DT_LABELS_INSIDE,
} DtLabelSide;

/* Says whether dt_map_new_for_labels() accepts these arguments, without running anything.
 *
 * DT_LABELS_INSIDE has no nearest features and no tiles. It needs the algorithm "auto", and so
 * does DT_ZERO_AT_EDGE. */
gboolean dt_labels_check (DtLabelSide side, const DtOptions *options, DtMapKind kind,
                          GError **error);

/* Works like dt_map_new(). Under a signed `zero_at`, there is an edge between two labels that
 * touch, and their pixels on both sides of it are border pixels. dt_map_count_sites() gives the
 * number of different labels. The picture's values must outlive the map. */
DtMap *dt_map_new_for_labels (const DtLabelPicture *labels, DtLabelSide side,
                              const DtOptions *options, DtMapKind kind, GError **error);

/* Returns the largest label that a tile of a DT_MAP_VORONOI can have. */
guint32 dt_map_largest_label (const DtMap *map);

/* Writes each pixel's distance, like dt_distance(). */
gboolean dt_labels_distance (const DtLabelPicture *labels, DtLabelSide side,
                             const DtOptions *options, float *distance, GError **error);

#pragma GCC visibility pop
G_END_DECLS
