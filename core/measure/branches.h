/* Measures the branches of the objects' center lines, which ignore holes of a few pixels. */

#pragma once

#include "measures.h"

/* Takes each object's length and longest path, and counts its ends, junctions and branches. */
DtMeasuringStep dt_measure_lines;

/* Places and lengths are in the unit of the spacing. */
typedef struct
{
  guint32 object;
  guint32 component;
  guint32 number; /* within the component, with gaps */
  guint32 mark;
  int n_junctions;  /* at its two ends; if it has one, that is the first */
  gboolean is_loop; /* it ends where it starts */
  DtXY ends[2];
  DtXY middle;
  double length; /* to its tips */
  double width;
  double min_width;
} DtBranch;

/* Lists the @branches by object. Of the @measures it needs the list, `prune` and the coverage. If
 * there are @marks, which must be all zero, each branch writes its own on the pixels of its line.
 */
gboolean dt_branches_list (const DtMeasures *measures, const DtControl *control, DtArray *branches,
                           guint32 *marks, GError **error);
