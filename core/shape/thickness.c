/* Measures local thickness (Hildebrand and Rüegsegger 1997).
 *
 * The nearest point of a box to a point of the half grid is on that grid too. So one transform of
 * the half grid gives the exact radius of the largest disc around each of its points.
 *
 * A disc matters only where no larger one covers. Two discs that lie side by side cross on a line,
 * and on the larger one's side of that line the smaller one adds nothing. Its four neighbors so
 * confine each disc to a box, which is empty or tiny for all but the discs along the ridges. That
 * is why the time does not grow with the radius. */

#include "thickness.h"

/* A disc whose box has at most this many pixels is painted at once. The others are sorted first. */
#define SMALL_BOX 48

/* Points are sifted this many at a time. */
#define CHUNK 256

/* Bounds are widened by this share, so that rounding never loses a pixel. */
#define SLACK 1e-6f

typedef struct
{
  const DtField *field;
  DtPicture grid; /* its features are the points that are not inside an object */
  float *squares;
  double per_x; /* the reciprocals of a pixel's sides */
  double per_y;
  DtDiscFunc on_disc;
  gpointer data;
  float *rows; /* three for each worker */
  float *rims; /* four for each band */
  DtWorkerArrays discs;
} Search;

/* Draws the row of the half grid that runs between two rows of pixels, or through one if they are
 * the same. */
static void
draw_grid_row (const DtField *field, int above, int below, guint8 *restrict row)
{
  const DtShape *shape = &field->shape;
  gsize a = above * shape->picture.stride, b = below * shape->picture.stride;
  const guint8 *pixels = shape->picture.pixels;
  const guint32 *labels = shape->labels;
  gsize width = field->width;

  row[0] = row[2 * width] = TRUE;
  row[1] = !dt_field_label (field, 0, above) ||
           dt_field_label (field, 0, above) != dt_field_label (field, 0, below);
  if (labels)
    for (gsize x = 1; x < width; x++)
      {
        guint32 label = labels[a + x];
        guint8 is_edge = !label | (label != labels[b + x]);

        row[2 * x] = is_edge | (label != labels[a + x - 1]) | (label != labels[b + x - 1]);
        row[2 * x + 1] = is_edge;
      }
  else
    for (gsize x = 1; x < width; x++)
      {
        guint8 is_edge = !pixels[a + x] | !pixels[b + x];

        row[2 * x] = is_edge | !pixels[a + x - 1] | !pixels[b + x - 1];
        row[2 * x + 1] = is_edge;
      }
}

static void
prepare_row (int y, int worker, gpointer data)
{
  const Search *search = data;
  const DtField *field = search->field;
  gsize stride = search->grid.stride;
  guint8 *row = (guint8 *) dt_picture_row (&search->grid, 2 * y + 1);

  if (y == 0)
    memset (row - stride, TRUE, stride);
  draw_grid_row (field, y, y, row);
  if (y + 1 < field->height)
    draw_grid_row (field, y, y + 1, row + stride);
  else
    memset (row + stride, TRUE, stride);

  memset (search->squares + (gsize) y * field->width, 0, field->width * sizeof (float));
}

/* Keeps the pixels whose centers lie from @low to @high on the half grid. */
static inline void
confine (DtRange *range, double low, double high)
{
  low = low > 2 * range->first ? low : 2 * range->first;
  high = high < 2 * range->last + 2 ? high : 2 * range->last + 2;
  *range = (DtRange) { (int) (low / 2 + (0.5 - 1e-9)), (int) (high / 2 + 0.5) - 1 };
}

/* Returns the pixels along one axis that neither the disc @before nor the one @after takes over. */
static inline DtRange
find_range (int center, int length, double per_size, double before, double square, double after)
{
  DtRange range = { 0, length - 1 };
  double gain = 0.5 * per_size * per_size;

  confine (&range, (before > square) * (center + (before - square) * gain - (0.5 + SLACK)),
           center - (after - square) * gain + (0.5 + SLACK) + (after < square) * 1e9);
  return range;
}

/* Returns how far the nearest pixel of a range is from @center. */
static inline int
find_least_offset (DtRange range, int center)
{
  return MAX (MAX (2 * range.first + 1 - center, center - 2 * range.last - 1), ~center & 1);
}

/* Other threads may paint the same pixel. */
static inline void
raise_pixel (float *pixel, float square)
{
  float old;

  __atomic_load (pixel, &old, __ATOMIC_RELAXED);
  while (old < square && !__atomic_compare_exchange (pixel, &old, &square, TRUE, __ATOMIC_RELAXED,
                                                     __ATOMIC_RELAXED))
    ;
}

/* A larger neighbor rules a disc out, unless that covers no pixel's center. It always covers one if
 * the pixels are square, or if it is larger than they are. */
static inline gboolean
may_be_largest (const DtField *field, const float *const rows[3], int x)
{
  float square = rows[1][x];
  float before = MAX (rows[1][x - 1], rows[0][x]), after = MAX (rows[1][x + 1], rows[2][x]);

  return (square >= before && square > after) ||
         (field->longer_side > 1 && MAX (before, after) <= field->lengths[1] * field->lengths[1]);
}

/* Returns how far a disc reaches along one axis, this far from its center along the @other. */
static inline double
find_reach (const DtDisc *disc, double other, double per_size)
{
  return sqrt (disc->square - other * other) * per_size + SLACK;
}

/* @rows has the squares of the grid's rows from the one above the disc to the one below. */
static inline void
take_disc (Search *search, const float *const rows[3], int x, int y, int worker)
{
  const DtField *field = search->field;
  double size_x = field->size_x, size_y = field->size_y, per_x = search->per_x,
         per_y = search->per_y;
  float square = rows[1][x];
  DtDisc disc = { square, x, y,
                  find_range (x, field->width, per_x, rows[1][x - 1], square, rows[1][x + 1]),
                  find_range (y, field->height, per_y, rows[0][x], square, rows[2][x]) };
  double across = find_least_offset (disc.columns, x) * size_x;
  double down = find_least_offset (disc.rows, y) * size_y;

  if (disc.columns.first > disc.columns.last || disc.rows.first > disc.rows.last ||
      !dt_disc_covers (&disc, across, down))
    return;
  if (search->on_disc && may_be_largest (field, rows, x))
    search->on_disc (&disc, search->data);

  confine (&disc.columns, x - find_reach (&disc, down, per_x), x + find_reach (&disc, down, per_x));
  confine (&disc.rows, y - find_reach (&disc, across, per_y),
           y + find_reach (&disc, across, per_y));
  if ((gint64) dt_range_count (disc.columns) * dt_range_count (disc.rows) > SMALL_BOX)
    {
      dt_worker_arrays_append (&search->discs, worker, &disc, sizeof disc);
      return;
    }

  for (int j = disc.rows.first; j <= disc.rows.last; j++)
    for (int i = disc.columns.first; i <= disc.columns.last; i++)
      raise_pixel (search->squares + (gsize) j * field->width + i,
                   square *
                     dt_disc_covers (&disc, (2 * i + 1 - x) * size_x, (2 * j + 1 - y) * size_y));
}

/* This is find_range() and find_least_offset() in a form that compilers vectorize. It never returns
 * more than they do. @odd is 1 if the pixels' centers are an odd number of steps away. */
static inline float
estimate_offset (float larger, float square, float gain, int odd)
{
  int least = (int) ((larger - square) * gain + 0.49f);

  least = MAX (least, 0);
  return (float) (least + ((least ^ odd) & 1));
}

/* Takes the discs from @first up to @end in a row that may cover a pixel in their boxes. */
static void
sift (Search *search, const float *const rows[3], int first, int end, int y, int worker)
{
  const float *above = rows[0] + first, *row = rows[1] + first, *below = rows[2] + first;
  float weight_x = (float) (search->field->size_x * search->field->size_x);
  float weight_y = (float) (search->field->size_y * search->field->size_y);
  float gain_x = (0.5f - SLACK) / weight_x, gain_y = (0.5f - SLACK) / weight_y;
  guint8 passed[CHUNK];
  int n = end - first;

  for (int i = 0; i < n; i++)
    {
      float square = row[i];
      float across = estimate_offset (MAX (row[i - 1], row[i + 1]), square, gain_x, ~(first + i));
      float down = estimate_offset (MAX (above[i], below[i]), square, gain_y, ~y);

      passed[i] = (square > 0) &
                  (across * across * weight_x + down * down * weight_y <= square * (1 + SLACK));
    }

  for (const guint8 *at = passed; (at = memchr (at, TRUE, passed + n - at)); at++)
    take_disc (search, rows, first + (int) (at - passed), y, worker);
}

static void
search_row (Search *search, const float *const rows[3], int y, int worker)
{
  const guint8 *grid = dt_picture_row (&search->grid, y), *inside;
  int width = search->grid.width;

  for (int x = 0; (inside = memchr (grid + x, FALSE, width - x));)
    {
      int first = (int) (inside - grid);

      for (x = MIN (first + CHUNK, width - 1); grid[x - 1];)
        x--;
      sift (search, rows, first, x, y, worker);
    }
}

/* Returns where a band keeps its row @i: the first two and the last two have places of their own.
 */
static float *
find_rim (const Search *search, int band, int i)
{
  if (i >= 2 && i < DT_BAND_ROWS - 2)
    return NULL;

  return search->rims + (4 * (gsize) band + i % 4) * search->grid.width;
}

/* A reader is slow to leave its band, so the band's first and last rows are left for later. */
static void
search_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  Search *search = data;
  gsize width = search->grid.width;
  const float *rows[3] = { NULL };

  for (int i = 0; i < n_rows; i++)
    {
      float *store = find_rim (search, first / DT_BAND_ROWS, i);

      rows[0] = rows[1];
      rows[1] = rows[2];
      rows[2] = memcpy (store ? store : search->rows + (3 * worker + i % 3) * width,
                        dt_reader_read (reader, first + i)->values, width * sizeof (float));
      if (i >= 2)
        search_row (search, rows, first + i - 1, worker);
    }
}

/* Searches the two rows where a band ends and the next begins. */
static void
search_seam (int band, int worker, gpointer data)
{
  Search *search = data;
  gsize width = search->grid.width;
  const float *rim = find_rim (search, band, DT_BAND_ROWS - 2);
  const float *const rows[4] = { rim, rim + width, rim + 2 * width, rim + 3 * width };
  int y = (band + 1) * DT_BAND_ROWS;

  search_row (search, rows, y - 1, worker);
  search_row (search, rows + 1, y, worker);
}

static gboolean
find_discs (Search *search, const DtControl *control, GError **error)
{
  const DtField *field = search->field;
  DtControl drawing = dt_control_part (control, 0, 0.1);
  DtControl measuring = dt_control_part (control, 0.1, 0.2);
  DtControl searching = dt_control_part (control, 0.2, 0.97);
  DtControl joining = dt_control_part (control, 0.97, 1);
  DtOptions options = dt_field_get_options (field, &measuring);
  int width = 2 * field->width + 1, height = 2 * field->height + 1;
  int n_bands = dt_count_pieces (height, DT_BAND_ROWS);
  int n_workers = dt_count_workers (control, (gsize) width * height);
  g_autofree guint8 *grid = dt_alloc (height, width, error);
  g_autofree float *rows =
    grid ? dt_alloc (3 * n_workers + 4 * n_bands, width * sizeof *rows, error) : NULL;
  g_autoptr (DtMap) map = NULL;

  if (!rows)
    return FALSE;

  search->grid = (DtPicture) { grid, width, height, width };
  search->rows = rows;
  search->rims = rows + (gsize) 3 * n_workers * width;
  options.units = DT_UNITS_SQUARED;
  return dt_parallel_rows (&drawing, field->width, field->height, prepare_row, search, error) &&
         (map = dt_map_new (&search->grid, &options, DT_MAP_DISTANCE, error)) &&
         dt_map_for_bands (map, &searching, search_band, search, error) &&
         dt_parallel (&joining, n_workers, n_bands - 1, search_seam, search, error);
}

gboolean
dt_measure_thickness (const DtField *field, const DtControl *control, DtDiscFunc on_disc,
                      gpointer data, float *thickness, GError **error)
{
  DtControl finding = dt_control_part (control, 0, 0.7);
  DtControl painting = dt_control_part (control, 0.7, 1);
  Search search = {
    field, .squares = thickness, 1 / field->size_x, 1 / field->size_y, on_disc, data
  };
  gboolean success;

  if (!dt_size_check (2 * field->width + 1, 2 * field->height + 1, NULL))
    {
      g_set_error (error, DT_ERROR, DT_ERROR_TOO_LARGE,
                   _ ("The picture is too large to measure its thickness: the limits are %d pixels "
                      "a side and about 500 million in all. Crop it or scale it down."),
                   (DT_MAX_SIDE - 1) / 2);
      return FALSE;
    }

  success = find_discs (&search, &finding, error) &&
            dt_worker_arrays_check (&search.discs, error) &&
            dt_discs_paint (field, &search.discs, &painting, thickness, error);
  dt_worker_arrays_clear (&search.discs);
  return success;
}

gboolean
dt_shape_thickness (const DtShape *shape, float *thickness, GError **error)
{
  DtField field;

  return DT_REQUIRE (shape && thickness, error) && dt_field_init (&field, shape, error) &&
         dt_measure_thickness (&field, &shape->control, NULL, NULL, thickness, error);
}
