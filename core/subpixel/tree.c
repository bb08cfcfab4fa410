#include "tree.h"

/* A rectangle is fitted in two rounds over the same points: for its axis, and then for its sides.
 */
typedef struct
{
  DtNode node;
  gboolean has_axis;
  double origin[2]; /* of the moments; it is the first point */
  double n, x, y, xx, xy, yy;
} Fit;

static inline void
add_point (Fit *fit, double x, double y)
{
  if (fit->has_axis)
    {
      dt_node_extend (&fit->node, x, y, 0);
      return;
    }

  if (fit->n++ == 0)
    {
      fit->origin[0] = x;
      fit->origin[1] = y;
    }
  x -= fit->origin[0];
  y -= fit->origin[1];
  fit->x += x;
  fit->y += y;
  fit->xx += x * x;
  fit->xy += x * y;
  fit->yy += y * y;
}

/* Turns the axis to the direction in which the points spread the most. */
static void
choose_axis (Fit *fit)
{
  double cosine = fit->n * (fit->xx - fit->yy) - fit->x * fit->x + fit->y * fit->y;
  double sine = 2 * (fit->n * fit->xy - fit->x * fit->y);
  double x = cosine + sqrt (cosine * cosine + sine * sine);
  double length = sqrt (x * x + sine * sine);

  if (length > 0)
    {
      fit->node.axis[0] = x / length;
      fit->node.axis[1] = sine / length;
    }
  fit->has_axis = TRUE;
}

static void
add_segments (Fit *fit, const DtEdge *edge, int x, int y)
{
  int left = x * DT_BLOCK_PATCHES;
  int right = MIN (left + DT_BLOCK_PATCHES, edge->x.n_patches);

  for (int strip = y * DT_BLOCK_PATCHES;
       strip < MIN ((y + 1) * DT_BLOCK_PATCHES, edge->y.n_patches); strip++)
    {
      const guint32 *starts = dt_edge_get_starts (edge, strip);

      for (guint32 i = starts[left]; i < starts[right]; i++)
        for (int end = -1; end <= 1; end += 2)
          {
            DtXY at = dt_segment_get_end (&edge->strips[strip].segments[i], strip, end);

            add_point (fit, at.x, at.y);
          }
    }
}

static void
add_children (Fit *fit, const DtTree *tree, int level, int x, int y)
{
  for (int i = 0; i < 4; i++)
    {
      const DtNode *child = dt_tree_get_node (tree, level - 1, 2 * x + i % 2, 2 * y + i / 2);

      for (int corner = 0; child && corner < 4; corner++)
        {
          const double *axis = child->axis;
          double square = axis[0] * axis[0] + axis[1] * axis[1];
          double a = (corner % 2 ? child->high[0] : child->low[0]) / square;
          double b = (corner / 2 ? child->high[1] : child->low[1]) / square;

          add_point (fit, a * axis[0] - b * axis[1], a * axis[1] + b * axis[0]);
        }
    }
}

typedef struct
{
  const DtEdge *edge;
  const DtTree *tree;
  int level;
} Building;

static void
add_contents (Fit *fit, const Building *building, int x, int y)
{
  if (building->level == 0)
    add_segments (fit, building->edge, x, y);
  else
    add_children (fit, building->tree, building->level, x, y);
}

static void
fit_row (int y, int worker, gpointer data)
{
  const Building *building = data;
  const DtTreeLevel *level = &building->tree->levels[building->level];
  DtMetric metric = building->edge->options.metric;

  for (int x = 0; x < level->width; x++)
    {
      Fit fit = { dt_node_new_empty (metric), .has_axis = metric != DT_METRIC_EUCLIDEAN };

      if (!fit.has_axis)
        {
          add_contents (&fit, building, x, y);
          choose_axis (&fit);
        }
      add_contents (&fit, building, x, y);
      level->nodes[(gsize) y * level->width + x] = fit.node;
    }
}

DtTree *
dt_tree_new (const DtEdge *edge, const DtControl *control, GError **error)
{
  DtTree shape = { 0 };
  DtTreeLevel size = { dt_count_pieces (edge->x.n_patches, DT_BLOCK_PATCHES),
                       dt_count_pieces (edge->y.n_patches, DT_BLOCK_PATCHES) };
  g_autofree DtTree *tree = NULL;
  gsize n_nodes = 1;

  for (; size.width > 1 || size.height > 1;
       size = (DtTreeLevel) { (size.width + 1) / 2, (size.height + 1) / 2 })
    {
      shape.levels[shape.n_levels++] = size;
      n_nodes += (gsize) size.width * size.height;
    }
  shape.levels[shape.n_levels++] = size;

  if (!(tree = dt_alloc (1, sizeof *tree + n_nodes * sizeof (DtNode), error)))
    return NULL;

  *tree = shape;
  n_nodes = 0;
  for (int i = 0; i < tree->n_levels; i++)
    {
      DtTreeLevel *level = &tree->levels[i];
      DtControl part =
        dt_control_part (control, (double) i / tree->n_levels, (i + 1.0) / tree->n_levels);

      level->nodes = tree->nodes + n_nodes;
      n_nodes += (gsize) level->width * level->height;
      if (!dt_parallel_rows (&part, level->width, level->height, fit_row,
                             &(Building) { edge, tree, i }, error))
        return NULL;
    }

  return g_steal_pointer (&tree);
}
