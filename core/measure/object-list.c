#include "object-list.h"

#include <stdlib.h>

static int
compare_labels (const void *a, const void *b)
{
  return (*(const guint32 *) a > *(const guint32 *) b) -
         (*(const guint32 *) a < *(const guint32 *) b);
}

guint32
dt_object_list_find (const DtObjectList *self, guint32 label)
{
  const guint32 *found =
    label - 1 < self->count && self->labels[label - 1] == label
      ? self->labels + label - 1
      : bsearch (&label, self->labels, self->count, sizeof label, compare_labels);

  return found ? found - self->labels + 1 : 0;
}

gboolean
dt_object_list_init (DtObjectList *self, const DtShape *shape, gboolean whole, GError **error)
{
  DtComponentList *components = &self->components;
  guint32 *labels, *objects;

  if (!dt_domain_init_with_depth (&self->domain, shape, error) ||
      !dt_component_list_init (components, &self->domain, &shape->control, error) ||
      !(labels = self->labels = dt_alloc (components->count, sizeof *labels, error)) ||
      !(objects = self->object_of_component =
          dt_alloc_zeroed (components->count + (gsize) 1, sizeof *objects, error)))
    return FALSE;

  for (guint32 i = 0; i < components->count; i++)
    {
      DtPoint at = dt_component_list_get_first (components, i);

      labels[i] = objects[i + 1] = whole ? 1
                                   : shape->labels
                                     ? dt_domain_label_in_row (&self->domain, at.x, at.y)
                                     : i + 1;
    }

  if (shape->labels)
    qsort (labels, components->count, sizeof *labels, compare_labels);
  for (guint32 i = 0; i < components->count; i++)
    if (i == 0 || labels[i] != labels[self->count - 1])
      labels[self->count++] = labels[i];
  for (guint32 i = 1; i <= components->count; i++)
    objects[i] = dt_object_list_find (self, objects[i]);

  return TRUE;
}

void
dt_object_list_clear (DtObjectList *self)
{
  dt_component_list_clear (&self->components);
  g_free (self->labels);
  g_free (self->object_of_component);
  *self = (DtObjectList) { 0 };
}

void
dt_object_list_draw_row (const DtObjectList *self, int y, int z, guint32 *objects)
{
  const DtDomain *domain = &self->domain;
  int row = z * domain->height + y;

  memset (objects, 0, domain->width * sizeof *objects);
  if (y >= 0 && y < domain->height && z >= 0 && z < domain->depth)
    DT_FOR_RUNS_OF_ROWS (run, &self->components.found.runs, row, row + 1)
      for (guint32 x = run.left, object = dt_object_of_run (self, run.number);
           x < (guint32) run.right; x++)
        objects[x] = object;
}

/* Finds the border pixels of one row. In the first pass it only counts each owner's points, in
 * starts[owner + 1]. In the second it stores each point at that index, and advances the index.
 * @rows has room for five rows, with a 0 before each and after the last. */
static void
trace_row (DtBorders *self, const DtObjectList *list, int y, int z, guint32 least_owner,
           guint32 *rows)
{
  static const int steps[5][2] = { { 0, 0 }, { -1, 0 }, { 1, 0 }, { 0, -1 }, { 0, 1 } };
  int width = list->domain.width, n_rows = list->domain.depth > 1 ? 5 : 3;
  DtTreePoint *points = self->tree.points.items;

  for (int i = 0; i < n_rows; i++)
    dt_object_list_draw_row (list, y + steps[i][0], z + steps[i][1], rows + 1 + i * (width + 1));

  for (int x = 0; x < width; x++)
    {
      const guint32 *own = rows + 1 + x;
      gboolean is_border = own[-1] != *own || own[1] != *own;

      if (*own < least_owner)
        continue;

      for (int i = 1; i < n_rows; i++)
        is_border |= own[i * (width + 1)] != *own;
      if (is_border && points)
        points[self->starts[*own + 1]] = (DtTreePoint) { { x, y, z }, *own };
      self->starts[*own + 1] += is_border;
    }
}

gboolean
dt_borders_init (DtBorders *self, const DtObjectList *list, gboolean also_outside,
                 const DtControl *control, GError **error)
{
  const DtDomain *domain = self->tree.domain = &list->domain;
  g_autofree guint32 *rows = dt_alloc_zeroed (5 * (domain->width + 1) + 1, sizeof *rows, error);
  DtArray *points = &self->tree.points;

  if (!rows || !(self->starts = dt_alloc_zeroed (list->count + (gsize) 2, sizeof (gsize), error)))
    return FALSE;

  for (int pass = 0; pass < 2; pass++)
    {
      for (int row = 0, n_rows = domain->height * domain->depth; row < n_rows; row++)
        {
          trace_row (self, list, row % domain->height, row / domain->height, !also_outside, rows);
          if (row % DT_BAND_ROWS == 0 &&
              !dt_control_report (control, (pass + (double) row / n_rows) / 2, error))
            return FALSE;
        }

      /* Each count becomes its owner's start, which the second pass moves on to the next one's. */
      for (gsize i = 1; pass == 0 && i <= list->count + (gsize) 1; i++)
        {
          points->n += self->starts[i];
          self->starts[i] = points->n - self->starts[i];
        }
      if (pass == 0 && !dt_array_reserve (points, points->n + 1, sizeof (DtTreePoint), error))
        return FALSE;
    }

  return TRUE;
}

void
dt_borders_clear (DtBorders *self)
{
  dt_point_tree_clear (&self->tree);
  g_free (self->starts);
}
