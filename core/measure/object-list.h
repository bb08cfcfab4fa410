/* The objects of a picture or a volume while they are measured. They are numbered from 1 in order
 * of their labels, and 0 is the background. Arrays with an item for each start with the first. */

#pragma once

#include "point-tree.h"

#include "core/shape/component-list.h"

/* A list points into itself, and so must not be copied. */
typedef struct
{
  DtDomain domain;
  DtComponentList components;
  guint32 count;
  guint32 *labels;
  guint32 *object_of_component; /* an object may have several components; this starts with a 0 */
} DtObjectList;

/* Makes an object of each label, of each component if there are no labels, or of the @whole shape.
 * @list must be all zero, and must be cleared even after a failure. */
gboolean dt_object_list_init (DtObjectList *list, const DtShape *shape, gboolean whole,
                              GError **error);
void dt_object_list_clear (DtObjectList *list);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtObjectList, dt_object_list_clear)

static inline guint32
dt_object_of_run (const DtObjectList *list, guint32 run)
{
  return list->object_of_component[list->components.found.of_run[run]];
}

/* Rows are counted through all the slices. */
static inline guint32
dt_object_at (const DtObjectList *list, int x, int row)
{
  const DtRuns *runs = &list->components.found.runs;

  return dt_runs_contain (runs, x, row) ? dt_object_of_run (list, dt_runs_at (runs, x, row)) : 0;
}

/* Returns the object that has a label, or 0. */
guint32 dt_object_list_find (const DtObjectList *list, guint32 label);

/* Writes the object of each pixel in row @y of slice @z. That row may lie beyond the domain. */
void dt_object_list_draw_row (const DtObjectList *list, int y, int z, guint32 *objects);

/* An object's border is those of its pixels that share a side with anything else. */
typedef struct
{
  DtPointTree tree; /* it has no nodes yet, and each owner's points are in raster order */
  gsize *starts;    /* where the points of each owner from 0 on start, and then their number */
} DtBorders;

/* Lists the borders of the objects, and that of the background too if it is @also_outside. */
gboolean dt_borders_init (DtBorders *borders, const DtObjectList *list, gboolean also_outside,
                          const DtControl *control, GError **error);
void dt_borders_clear (DtBorders *borders);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtBorders, dt_borders_clear)
