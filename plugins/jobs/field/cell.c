/* The signed distance field of one sprite, which may be the whole layer.
 *
 * Distance is measured at the layer's resolution, and sampled at the center of each pixel of the
 * result. Averaging over the whole of that pixel would round corners off. */

#include "cell.h"

#include "core/base/base.h"
#include "core/include/dt-subpixel.h"

#include <string.h>

/* The width or the height of a cell. Places count the layer's pixels from the start of the margin.
 */
typedef struct
{
  int size;
  int margin;
  int scale;
  gboolean wraps;
} Axis;

typedef struct
{
  const DtFieldCell *cell;
  const DtFieldSettings *settings;
  const DtTarget *target;
  Axis x;
  Axis y;
  DtEdge *edge;
  int rows_at_once; /* of the result */
  float *scratch; /* for each worker: one row of the result, then the distances for rows_at_once */
  gsize scratch_size;

  /* The nearest pixels inside the shape, for their colors. */
  guint8 *inside;
  DtMap *map;
  DtReader *readers[DT_MAX_WORKERS];
} Work;

static void
clear_work (Work *work)
{
  for (int i = 0; i < DT_MAX_WORKERS; i++)
    dt_reader_free (work->readers[i]);
  dt_map_free (work->map);
  g_free (work->inside);
  g_free (work->scratch);
  dt_edge_free (work->edge);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Work, clear_work)

static inline int
get_length (const Axis *axis)
{
  return axis->size + 2 * axis->margin;
}

/* Returns the pixel of the layer just before (@side 0) or just after (@side 1) the center of a
 * pixel of the result. With an odd scale the center lies on a pixel, and both sides give that one.
 */
static inline int
get_place (const Axis *axis, int index, int side)
{
  return MIN (index * axis->scale + (axis->scale - 1 + side) / 2, get_length (axis) - 1);
}

/* The map of nearest pixels needs no margin where it wraps. */
static inline int
get_map_margin (const Axis *axis)
{
  return axis->wraps ? 0 : axis->margin;
}

static inline int
get_map_place (const Axis *axis, int index)
{
  int place = get_place (axis, index, 1);

  return axis->wraps ? dt_wrap (place - axis->margin, axis->size) : place;
}

static inline int
map_to_cell (const Axis *axis, int place)
{
  return axis->wraps ? (place + axis->size) % axis->size
                     : CLAMP (place - axis->margin, 0, axis->size - 1);
}

/* Moves each pixel's level from its color to its alpha, and gives it the nearest color. */
static void
add_colors (const Work *work, int y, int worker, guint8 *pixel)
{
  gsize size = babl_format_get_bytes_per_pixel (work->target->format);
  gsize alpha_size = size / babl_format_get_n_components (work->target->format);
  int row = get_map_place (&work->y, y);
  const DtPoint *nearest = dt_reader_read (work->readers[worker], row)->nearest;

  for (int x = 0; x < work->target->area.width; x++, pixel += size)
    {
      int column = get_map_place (&work->x, x);
      DtPoint from = nearest[column].x == DT_NOWHERE ? (DtPoint) { column, row } : nearest[column];
      gsize index = map_to_cell (&work->y, from.y) * work->cell->coverage.stride +
                    map_to_cell (&work->x, from.x);

      memcpy (pixel + size - alpha_size, pixel, alpha_size);
      memcpy (pixel, work->cell->colors + index * size, size - alpha_size);
    }
}

static void
sample_row (const Work *work, const float *upper, const float *lower, float *restrict values)
{
  const DtFieldSettings *settings = work->settings;
  float gain = (float) (0.5 / (settings->spread * settings->downscale));
  float level = (float) settings->level;
  int n = work->target->area.width;

  /* The core gives at least this for a cell that has no edge. */
  float no_edge = (float) (get_length (&work->x) + get_length (&work->y));

  if (settings->downscale == 1)
    memcpy (values, upper, n * sizeof *values);
  else
    for (int x = 0; x < n; x++)
      {
        int left = get_place (&work->x, x, 0);
        int right = get_place (&work->x, x, 1);

        values[x] = ((upper[left] + upper[right]) + (lower[left] + lower[right])) / 4;
      }

  if (settings->shared.painting.values == DT_VALUES_RAW)
    for (int x = 0; x < n; x++)
      values[x] /= fabsf (values[x]) < no_edge ? (float) settings->downscale : 0;
  else
    for (int x = 0; x < n; x++)
      values[x] = CLAMP (level + values[x] * gain, 0.0f, 1.0f);
}

static void
write_band (DtReader *unused, int first, int n_rows, int worker, guint8 *pixels, gpointer data)
{
  const Work *work = data;
  const DtTarget *target = work->target;
  gsize length = get_length (&work->x);
  float *values = work->scratch + worker * work->scratch_size;
  float *distance = values + target->area.width;
  int top = 0;

  for (int y = first; y < first + n_rows; y++)
    {
      if ((y - first) % work->rows_at_once == 0)
        {
          int last = get_place (&work->y, MIN (y + work->rows_at_once, first + n_rows) - 1, 1);

          top = get_place (&work->y, y, 0);
          dt_edge_read (work->edge, 0, top, (int) length, last - top + 1, distance);
        }

      sample_row (work, distance + (get_place (&work->y, y, 0) - top) * length,
                  distance + (get_place (&work->y, y, 1) - top) * length, values);
      dt_store_levels (values, 1, target->area.width, target->format, pixels);
      if (work->map)
        add_colors (work, y, worker, pixels);
      pixels += (gsize) target->area.width * babl_format_get_bytes_per_pixel (target->format);
    }
}

static gboolean
map_colors (Work *work, int n_workers, const DtControl *control, GError **error)
{
  const DtPicture *coverage = &work->cell->coverage;
  int left = get_map_margin (&work->x);
  int top = get_map_margin (&work->y);
  DtPicture inside = { NULL, coverage->width + 2 * left, coverage->height + 2 * top };
  DtOptions options = dt_options_default ();

  inside.stride = inside.width;
  if (!(inside.pixels = work->inside = dt_alloc_zeroed (inside.height, inside.stride, error)))
    return FALSE;

  for (int y = 0; y < coverage->height; y++)
    for (int x = 0; x < coverage->width; x++)
      work->inside[(top + y) * inside.stride + left + x] =
        coverage->pixels[y * coverage->stride + x] >= 128;

  options.control = *control;
  if (work->x.wraps || work->y.wraps)
    options.outside = work->settings->shared.options.outside;
  if (!(work->map = dt_map_new (&inside, &options, DT_MAP_NEAREST, error)))
    return FALSE;

  for (int i = 0; i < n_workers; i++)
    if (!(work->readers[i] = dt_reader_new (work->map, error)))
      return FALSE;

  return TRUE;
}

gboolean
dt_field_cell_write (const DtFieldCell *cell, const DtFieldSettings *settings,
                     const DtTarget *target, const DtControl *control, GError **error)
{
  int scale = settings->downscale;
  int margin = settings->padding * scale;
  int n_workers = dt_target_count_workers (target, control);
  double reach = 2 * settings->spread * scale * MAX (settings->level, 1 - settings->level);
  DtControl mapping = dt_control_part (control, 0.2, 0.3);
  DtControl writing = dt_control_part (control, 0.3, 1);
  DtEdgeOptions options = {
    .outside = settings->shared.options.outside,
    .margin = margin,
    /* A pixel is the mean of four samples, which differ by less than 2. None may be clamped. */
    .max_distance =
      settings->shared.painting.values == DT_VALUES_RAW ? 0 : reach + (scale > 1 ? 2 : 0.01),
    .control = dt_control_part (control, 0, 0.2),
  };
  g_auto (Work) work = {
    cell,
    settings,
    target,
    { cell->coverage.width, margin, scale, dt_wraps_x (settings->shared.options.outside) },
    { cell->coverage.height, margin, scale, dt_wraps_y (settings->shared.options.outside) },
    .rows_at_once = MAX (DT_BAND_ROWS / scale, 1),
  };

  work.scratch_size =
    target->area.width + (gsize) get_length (&work.x) * MIN (DT_BAND_ROWS, get_length (&work.y));
  return (work.edge = dt_edge_new (&cell->coverage, &options, error)) &&
         (work.scratch = dt_alloc (n_workers, work.scratch_size * sizeof (float), error)) &&
         (!cell->colors || map_colors (&work, n_workers, &mapping, error)) &&
         dt_target_fill (target, NULL, &writing, write_band, &work, error);
}
