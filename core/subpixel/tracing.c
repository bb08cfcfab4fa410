/* Traces the edge of a picture, a strip at a time. */

#include "lines.h"
#include "pixel.h"
#include "tree.h"

#define N_LINES (DT_PATCH + 2 * DT_SEGMENT_CONTEXT)

/* A strip's segments are too few for dt_alloc() to check the system's free memory. So that is
 * checked whenever this many more segments have been traced. */
#define SEGMENTS_PER_CHECK (1 << 23)

typedef struct
{
  DtEdge *edge;
  guint8 *occupied; /* for each patch, whether it has a segment */
  guint8 *lines;    /* for each worker, N_LINES rows of coverage and one row of marks */
  gsize line_size;
  gssize n_segments; /* atomic */
} Tracing;

/* Returns a bit for each pixel of a patch, column after column. */
static guint64
get_marks (const guint8 *marks, int patch)
{
  guint64 word;

  memcpy (&word, marks + (gsize) patch * DT_PATCH, sizeof word);
  return GUINT64_FROM_LE (word);
}

static gboolean
trace_marked (Tracing *tracing, int strip, const guint8 *pixels, const guint8 *marks,
              GError **error)
{
  const DtEdge *edge = tracing->edge;
  guint32 *starts = dt_edge_get_starts (edge, strip);
  gssize stride = (gssize) tracing->line_size;
  DtSegment *segments, *end;
  gsize n = 0;

  for (int patch = 0; patch < edge->x.n_patches; patch++)
    n += __builtin_popcountll (get_marks (marks, patch));
  if (!(end = segments = dt_alloc (n * DT_MAX_SEGMENTS, sizeof *segments, error)))
    return FALSE;

  starts[0] = 0;
  for (int patch = 0; patch < edge->x.n_patches; patch++)
    {
      for (guint64 left = get_marks (marks, patch); left; left &= left - 1)
        {
          int x = patch * DT_PATCH + __builtin_ctzll (left) / DT_PATCH;
          int y = __builtin_ctzll (left) % DT_PATCH;

          end = dt_trace_pixel (pixels + y * stride + x, stride, x, y, end);
        }
      starts[patch + 1] = end - segments;
      tracing->occupied[(gsize) strip * edge->x.n_patches + patch] =
        starts[patch + 1] > starts[patch];
    }

  n = end - segments;
  end = g_try_realloc (segments, n * sizeof *segments);
  edge->strips[strip].segments = end || n == 0 ? end : segments;
  return g_atomic_pointer_add (&tracing->n_segments, n) % SEGMENTS_PER_CHECK + n <
           SEGMENTS_PER_CHECK ||
         dt_memory_check (sizeof *segments * 4 * SEGMENTS_PER_CHECK, error);
}

static gboolean
trace_strip (int strip, int worker, gpointer data, GError **error)
{
  Tracing *tracing = data;
  const DtEdge *edge = tracing->edge;
  gsize size = tracing->line_size;
  guint8 *lines = tracing->lines + size * (N_LINES + 1) * worker;
  guint8 *marks = lines + size * N_LINES;
  const guint8 *pixels = lines + (size + 1) * DT_SEGMENT_CONTEXT;
  int top = strip * DT_PATCH;

  /* Each line reaches past the picture's sides, so it is always copied into the buffer. */
  for (int i = 0; i < N_LINES; i++)
    dt_edge_get_coverage (edge, -edge->x.pad - DT_SEGMENT_CONTEXT,
                          top + i - edge->y.pad - DT_SEGMENT_CONTEXT, (int) size, lines + i * size);

  memset (marks, 0, size);
  dt_kernels ()->mark_edges (pixels, size, MIN (DT_PATCH, edge->y.length - top), edge->x.length,
                             marks);
  return trace_marked (tracing, strip, pixels, marks, error);
}

static gboolean
trace (Tracing *tracing, const DtControl *control, GError **error)
{
  const DtEdge *edge = tracing->edge;
  int n_workers = dt_count_workers (control, (gsize) edge->x.length * edge->y.length);
  g_autofree guint8 *lines = NULL;

  tracing->line_size = edge->x.n_patches * DT_PATCH + 2 * DT_SEGMENT_CONTEXT;
  tracing->lines = lines = dt_alloc (n_workers, tracing->line_size * (N_LINES + 1), error);
  return lines &&
         dt_parallel_fallible (control, n_workers, edge->y.n_patches, trace_strip, tracing, error);
}

/* Finds each patch's distance to the nearest patch with a segment, which says how far it must
 * look. */
static gboolean
find_gaps (DtEdge *edge, const guint8 *occupied, const DtControl *control, GError **error)
{
  DtPicture patches = { occupied, edge->x.n_patches, edge->y.n_patches, edge->x.n_patches };
  DtOptions options = dt_options_default ();

  edge->strips[patches.height].next = patches.height;
  for (int i = patches.height - 1; i >= 0; i--)
    edge->strips[i].next = edge->strips[i].segments ? i : edge->strips[i + 1].next;
  if (edge->strips[0].next == patches.height)
    return dt_control_report (control, 1, error);

  options.metric = edge->options.metric;
  options.control = *control;
  return (edge->gaps = dt_alloc (dt_picture_area (&patches), sizeof (float), error)) &&
         dt_distance (&patches, &options, edge->gaps, error);
}

static gboolean
plant_tree (DtEdge *edge, const DtControl *control, GError **error)
{
  gsize n_patches =
    edge->gaps && edge->limit > DT_TREE_REACH ? (gsize) edge->x.n_patches * edge->y.n_patches : 0;

  for (gsize i = 0; i < n_patches; i++)
    if (edge->gaps[i] * DT_PATCH > DT_TREE_REACH)
      return (edge->tree = dt_tree_new (edge, control, error)) != NULL;

  return dt_control_report (control, 1, error);
}

static DtAxis
plan_axis (const DtEdge *edge, int size, gboolean wraps)
{
  DtAxis axis = { size, wraps };

  /* The nearest copy of a segment is at most half a period away. */
  int reach = axis.wraps ? (int) MIN (edge->limit, (float) size / 2) + 2 : edge->fill >= 0;

  axis.pad = dt_count_pieces (reach, DT_PATCH) * DT_PATCH;
  axis.length = axis.pad + size + 2 * edge->options.margin + reach;
  axis.n_patches = dt_count_pieces (axis.length, DT_PATCH);
  return axis;
}

static gboolean
check (const DtPicture *picture, const DtEdgeOptions *options, GError **error)
{
  gint64 margins = 2 * (gint64) options->margin;

  if (options->metric != DT_METRIC_EUCLIDEAN && options->metric != DT_METRIC_CITY_BLOCK &&
      options->metric != DT_METRIC_CHESSBOARD)
    return dt_refuse (error, _ ("Sub-pixel distance must be Euclidean, city block or chessboard."));
  if ((guint) options->outside > DT_OUTSIDE_WRAP_Y)
    return dt_refuse (error, _ ("An option has a value that is not in its list."));
  if (!(options->margin >= 0 && options->max_distance >= 0 && options->plateau >= 0))
    return dt_refuse (error, _ ("The margin, limit and plateau must be positive, or 0 for none."));

  return dt_picture_check (picture, error) &&
         dt_size_check (picture->width + margins, picture->height + margins, error);
}

/* The edge is traced from the picture if @lines is NULL. */
static DtEdge *
make_edge (const DtPicture *coverage, const DtEdgeLine *lines, gsize n_lines,
           const DtEdgeOptions *options, GError **error)
{
  g_autoptr (DtEdge) edge = NULL;
  g_autofree guint8 *occupied = NULL;
  DtControl tracing, indexing, planting;

  if (!check (coverage, options, error) || !(edge = dt_alloc_zeroed (1, sizeof *edge, error)))
    return NULL;

  edge->picture = *coverage;
  edge->options = *options;
  edge->fill = options->outside == DT_OUTSIDE_BACKGROUND || options->margin > 0 ? 0 : -1;
  if (options->outside == DT_OUTSIDE_FEATURE)
    edge->fill = 255;
  edge->limit = 4 * DT_MAX_SIDE;
  if (options->max_distance > 0)
    edge->limit = (float) MIN (options->max_distance, edge->limit);
  edge->x = plan_axis (edge, coverage->width, dt_wraps_x (options->outside));
  edge->y = plan_axis (edge, coverage->height, dt_wraps_y (options->outside));

  tracing = dt_control_part (&options->control, 0, 0.9);
  indexing = dt_control_part (&options->control, 0.9, 0.95);
  planting = dt_control_part (&options->control, 0.95, 1);
  if (!(edge->strips = dt_alloc_zeroed (edge->y.n_patches + 1, sizeof (DtStrip), error)) ||
      !(edge->starts =
          dt_alloc_zeroed (edge->y.n_patches, (edge->x.n_patches + 1) * sizeof (guint32), error)) ||
      !(occupied = dt_alloc (edge->y.n_patches, edge->x.n_patches, error)) ||
      !(lines ? dt_edge_sort_lines (edge, lines, n_lines, occupied, error)
              : trace (&(Tracing) { edge, occupied }, &tracing, error)) ||
      !find_gaps (edge, occupied, &indexing, error) || !plant_tree (edge, &planting, error))
    return NULL;

  return g_steal_pointer (&edge);
}

DtEdge *
dt_edge_new (const DtPicture *coverage, const DtEdgeOptions *options, GError **error)
{
  return DT_REQUIRE (coverage && options, error) ? make_edge (coverage, NULL, 0, options, error)
                                                 : NULL;
}

DtEdge *
dt_edge_new_from_lines (const DtPicture *coverage, const DtEdgeLine *lines, gsize n_lines,
                        const DtEdgeOptions *options, GError **error)
{
  static const DtEdgeLine none;
  DtEdgeOptions own;

  if (!DT_REQUIRE (coverage && options && (lines || n_lines == 0), error))
    return NULL;

  own = *options;
  own.outside = DT_OUTSIDE_BACKGROUND;
  return make_edge (coverage, lines ? lines : &none, n_lines, &own, error);
}
