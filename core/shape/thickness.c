/* Measures local thickness (Hildebrand and Rüegsegger 1997).
 *
 * The nearest point of a box to a point of the half grid is on that grid too. So one transform of
 * the half grid gives the exact radius of the largest disc around each of its points.
 *
 * The sieve in sieve.c drops the discs that larger ones make needless, and confines each
 * of the others to a box. That is why the time does not grow with the radius. */

#include "thickness.h"

#include "half-planes.h"

#include "core/map/map.h"

/* A disc whose box has at most this many pixels is painted at once. The others are sorted first. */
#define SMALL_BOX 48

/* To save memory, a volume's waiting balls are painted as soon as there is more than one for every
 * so many voxels. */
#define VOXELS_PER_BALL 12

typedef struct
{
  const DtDomain *domain;
  DtPicture grid; /* its features are the points that are not inside an object */
  float *squares;
  DtDiscFunc on_disc;
  gpointer data;
  float *rows; /* three for each worker */
  float *rims; /* four for each band */
  DtWorkerArrays discs;
} Search;

/* A row of the half grid runs between two rows of pixels, or through one. A point is inside an
 * object if all the pixels that touch it have that object's label. */
static void
draw_grid_row (int y, int worker, gpointer data)
{
  const Search *search = data;
  const DtDomain domain = *search->domain;
  guint8 *row = (guint8 *) dt_picture_row (&search->grid, y);
  gboolean continues = domain.shape.continues;
  int upper = continues && y == 0 ? 0 : (y + 1) / 2 - 1;
  int lower = continues ? MIN (y / 2, domain.height - 1) : y / 2;
  guint32 before = 0;

  for (int x = 0; x < domain.width; x++)
    {
      guint32 above = dt_domain_label (&domain, x, upper);
      guint32 label = above == dt_domain_label (&domain, x, lower) ? above : 0;

      row[2 * x] = !label || label != before;
      row[2 * x + 1] = !label;
      before = label;
    }

  row[0] = !continues || row[1];
  row[2 * domain.width] = !continues || !before;
}

/* A larger neighbor rules a disc out, unless that covers no pixel's center. It always covers one if
 * the pixels are square, or if it is larger than they are. */
static inline gboolean
may_be_largest (const DtDomain *domain, const DtHalfRow *row, int x)
{
  const float *const *rows = row->rows;
  float square = rows[1][x];
  float before = MAX (MAX (rows[1][x - 1], rows[0][x]), row->front ? row->front[x] : 0);
  float after = MAX (MAX (rows[1][x + 1], rows[2][x]), row->back ? row->back[x] : 0);
  float diagonal = domain->lengths[1] * domain->lengths[1] +
                   (row->front ? (float) (domain->size_z * domain->size_z) : 0);

  return (square >= before && square > after) ||
         (domain->longer_side > 1 && MAX (before, after) <= diagonal);
}

/* Other threads may paint the same pixels. */
static inline void
paint_disc (const Search *search, const DtDisc *disc, int z)
{
  const DtDomain *domain = search->domain;
  double size_x = domain->size_x, size_y = domain->size_y;
  double deep = (2 * z + 1 - disc->z) * domain->size_z;
  gsize width = domain->width;
  float *squares = search->squares + z * width * domain->height, square = disc->square;

  for (int y = disc->box.top; y < disc->box.bottom; y++)
    for (int x = disc->box.left; x < disc->box.right; x++)
      {
        float *pixel = squares + y * width + x, old;

        __atomic_load (pixel, &old, __ATOMIC_RELAXED);
        while (old < square &&
               dt_disc_covers (disc, (2 * x + 1 - disc->x) * size_x, (2 * y + 1 - disc->y) * size_y,
                               deep) &&
               !__atomic_compare_exchange (pixel, &old, &square, TRUE, __ATOMIC_RELAXED,
                                           __ATOMIC_RELAXED))
          ;
      }
}

static void
search_row (const DtHalfRow *row, int worker, gpointer data)
{
  Search *search = data;

  for (int x = 1; x < 2 * search->domain->width; x++)
    {
      DtDisc disc;

      if (row->rows[1][x] == 0)
        continue;

      disc = dt_sieve_disc (search->domain, row, x);
      if (dt_box_is_empty (disc.box))
        continue;

      if (search->on_disc && may_be_largest (search->domain, row, x))
        search->on_disc (&disc, search->data);

      if (dt_box_count_pixels (disc.box) * (disc.back - disc.front) > SMALL_BOX)
        dt_worker_arrays_append (&search->discs, worker, &disc, sizeof disc);
      else
        for (int z = disc.front; z < disc.back; z++)
          paint_disc (search, &disc, z);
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
      rows[2] = store = store ? store : search->rows + (3 * worker + i % 3) * width;
      dt_reader_read_to (reader, first + i, store, NULL);

      /* No disc is centered on the rim of the grid, even if the shape continues beyond it. */
      store[0] = store[width - 1] = 0;
      if (first + i == 0 || first + i == search->grid.height - 1)
        memset (store, 0, width * sizeof *store);

      if (i >= 2)
        search_row (&(DtHalfRow) { { rows[0], rows[1], rows[2] }, first + i - 1, 1 }, worker,
                    search);
    }
}

/* Searches the two rows where a band ends and the next begins. */
static void
search_seam (int band, int worker, gpointer data)
{
  Search *search = data;
  gsize width = search->grid.width;
  const float *rim = find_rim (search, band, DT_BAND_ROWS - 2);

  for (int i = 0; i < 2; i++, rim += width)
    search_row (
      &(DtHalfRow) { { rim, rim + width, rim + 2 * width }, (band + 1) * DT_BAND_ROWS - 1 + i, 1 },
      worker, search);
}

static gboolean
find_discs (Search *search, const DtControl *control, GError **error)
{
  const DtDomain *domain = search->domain;
  DtControl drawing = dt_control_part (control, 0, 0.1);
  DtControl measuring = dt_control_part (control, 0.1, 0.2);
  DtControl searching = dt_control_part (control, 0.2, 0.97);
  DtControl joining = dt_control_part (control, 0.97, 1);
  DtOptions options = dt_domain_get_options (domain, &measuring);
  int width = 2 * domain->width + 1, height = 2 * domain->height + 1;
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
  return dt_parallel_rows (&drawing, width, height, draw_grid_row, search, error) &&
         (map = dt_map_new (&search->grid, &options, DT_MAP_DISTANCE, error)) &&
         dt_map_for_bands (map, &searching, search_band, search, error) &&
         dt_parallel (&joining, n_workers, n_bands - 1, search_seam, search, error);
}

static gboolean
paint_if_many (const DtControl *control, gpointer data, GError **error)
{
  Search *search = data;
  gsize n = 0;

  for (int i = 0; i < DT_MAX_WORKERS; i++)
    n += search->discs.of[i].array.n;

  return n <= search->domain->n_pixels / VOXELS_PER_BALL ||
         dt_discs_paint (search->domain, &search->discs, control, search->squares, error);
}

static void
take_roots (int row, int worker, gpointer data)
{
  const Search *search = data;
  float *squares = search->squares + (gsize) row * search->domain->width,
        unit = (float) search->domain->unit;

  for (int x = 0, width = search->domain->width; x < width; x++)
    squares[x] = sqrtf (squares[x]) * unit;
}

static gboolean
is_full (const DtDomain *domain)
{
  guint32 first = dt_domain_label_in_row (domain, 0, 0);

  for (int row = 0; first && row < domain->height * domain->depth; row++)
    for (int x = 0; x < domain->width; x++)
      if (dt_domain_label_in_row (domain, x, row) != first)
        return FALSE;

  return first != 0;
}

gboolean
dt_thickness_check (const DtDomain *domain, GError **error)
{
  if (!dt_size_check (2 * domain->width + 1, 2 * domain->height + 1, NULL))
    {
      g_set_error (error, DT_ERROR, DT_ERROR_TOO_LARGE,
                   _ ("The picture is too large to measure its thickness: the limits are %d pixels "
                      "a side and about 500 million in all. Crop it or scale it down."),
                   (DT_MAX_SIDE - 1) / 2);
      return FALSE;
    }

  return TRUE;
}

gboolean
dt_measure_thickness (const DtDomain *domain, const DtControl *control, DtDiscFunc on_disc,
                      gpointer data, float *thickness, GError **error)
{
  DtControl finding = dt_control_part (control, 0, 0.7);
  DtControl painting = dt_control_part (control, 0.7, 0.98);
  DtControl finishing = dt_control_part (control, 0.98, 1);
  Search search = { domain, .squares = thickness, on_disc, data };
  gboolean success;

  if (!dt_thickness_check (domain, error))
    return FALSE;
  if (domain->shape.continues && is_full (domain))
    return dt_refuse (error, _ ("The shape fills the layer and goes on beyond it, so it has no "
                                "thickness. Turn off {continues=false}."));

  memset (thickness, 0, domain->n_pixels * sizeof *thickness);
  success =
    (domain->depth > 1
       ? dt_half_planes_visit (domain, &finding,
                               &(DtPlaneVisitor) { search_row, paint_if_many, &search }, error)
       : find_discs (&search, &finding, error)) &&
    dt_discs_paint (domain, &search.discs, &painting, thickness, error) &&
    dt_parallel_rows (&finishing, domain->width, domain->height * domain->depth, take_roots,
                      &search, error);
  dt_worker_arrays_clear (&search.discs);
  return success;
}

gboolean
dt_shape_thickness (const DtShape *shape, float *thickness, GError **error)
{
  DtDomain domain;

  return DT_REQUIRE (shape && thickness, error) &&
         dt_domain_init_with_depth (&domain, shape, error) &&
         dt_measure_thickness (&domain, &shape->control, NULL, NULL, thickness, error);
}
