/* The distance is found one axis at a time. Through the slices, it is that to the nearer end of the
 * run of equal labels in which a voxel lies. Each plane is then searched down its columns and along
 * its rows. A point between two voxels starts with the smaller of their distances, or with 0 if
 * their labels differ. */

#include "half-planes.h"

#include "core/kernels/kernels.h"

/* The slices of a run, from the first to just beyond the last. */
typedef struct
{
  int start;
  int end;
} Run;

typedef struct
{
  const DtDomain *domain;
  const DtPlaneVisitor *visitor;
  int width; /* of a plane */
  int height;
  int z;          /* the plane that is being measured */
  Run *runs;      /* for each pixel of a slice */
  float *columns; /* for each row of the plane, the squares at the voxels' centers */
  float *planes;  /* three, which take turns */
  double (*lines)[DT_BUNDLE_LINES];
} Sweep;

static DtBundle
get_bundle (const Sweep *self, int worker, int n, double step)
{
  gsize longest = MAX (self->width, self->height);

  return (DtBundle) { n, step * step, self->lines + 2 * worker * longest,
                      self->lines + (2 * worker + 1) * longest, .gives_squares = TRUE };
}

/* A shape that continues has no edge at the first and the last slice. Its distance is then longer
 * than any within the volume. */
static double
measure_depth (const Sweep *self, int x, int y, guint32 label)
{
  const DtDomain *domain = self->domain;
  Run *run = &self->runs[(gsize) y * domain->width + x];
  double before, after,
    far = (self->width + self->height + 2 * domain->depth) * domain->longer_side;

  if (run->end == self->z / 2)
    for (run->start = run->end++;
         run->end < domain->depth &&
         dt_domain_label_in_row (domain, x, run->end * domain->height + y) == label;)
      run->end++;

  before =
    domain->shape.continues && run->start == 0 ? far : (self->z - 2 * run->start) * domain->size_z;
  after = domain->shape.continues && run->end == domain->depth
            ? far
            : (2 * run->end - self->z) * domain->size_z;
  return label ? MIN (before, after) : 0;
}

static void
search_columns (int item, int worker, gpointer data)
{
  const Sweep *self = data;
  const DtDomain *domain = self->domain;
  DtBundle bundle = get_bundle (self, worker, self->height, domain->size_y);
  int left = item * DT_BUNDLE_LINES, n = MIN (DT_BUNDLE_LINES, domain->width - left);
  guint32 above[DT_BUNDLE_LINES] = { 0 };

  memset (bundle.squares, 0, bundle.n * sizeof *bundle.squares);
  for (int y = 0; self->z < 2 * domain->depth && y < domain->height; y++)
    for (int i = 0; i < n; i++)
      {
        guint32 label = dt_domain_label_in_row (domain, left + i, self->z / 2 * domain->height + y);
        double depth = measure_depth (self, left + i, y, label), square = depth * depth;

        bundle.squares[2 * y + 1][i] = square;
        if (label && label == above[i])
          bundle.squares[2 * y][i] = MIN (square, bundle.squares[2 * y - 1][i]);
        above[i] = label;
      }

  if (domain->shape.continues)
    {
      memcpy (bundle.squares[0], bundle.squares[1], sizeof *bundle.squares);
      memcpy (bundle.squares[bundle.n - 1], bundle.squares[bundle.n - 2], sizeof *bundle.squares);
    }

  dt_kernels ()->search_bundle (&bundle);
  for (int y = 0; y < self->height; y++)
    for (int i = 0; i < n; i++)
      self->columns[(gsize) y * domain->width + left + i] = (float) bundle.results[y][i];
}

static float *
get_row (const Sweep *self, int y, int z)
{
  return self->planes + ((gsize) (z % 3) * self->height + y) * self->width;
}

static void
start_row (const Sweep *self, int y, const DtBundle *bundle, int lane)
{
  const DtDomain *domain = self->domain;
  const float *squares = self->columns + (gsize) y * domain->width;
  int row = MIN (self->z / 2, domain->depth - 1) * domain->height + y / 2;

  for (int x = 0; x < domain->width; x++)
    {
      gboolean is_inside =
        x > 0 && (!domain->shape.labels || dt_domain_label_in_row (domain, x - 1, row) ==
                                             dt_domain_label_in_row (domain, x, row));

      bundle->squares[2 * x][lane] = is_inside ? MIN (squares[x - 1], squares[x]) : 0;
      bundle->squares[2 * x + 1][lane] = squares[x];
    }

  bundle->squares[0][lane] = domain->shape.continues ? squares[0] : 0;
  bundle->squares[bundle->n - 1][lane] = domain->shape.continues ? squares[domain->width - 1] : 0;
}

/* The rim of the grid stays 0, because no ball is centered there. Once a row is measured, the one
 * before it in depth has all its neighbors. */
static void
search_rows (int item, int worker, gpointer data)
{
  const Sweep *self = data;
  DtBundle bundle = get_bundle (self, worker, self->width, self->domain->size_x);
  int top = 1 + item * DT_BUNDLE_LINES, n = MIN (DT_BUNDLE_LINES, self->height - 1 - top),
      z = self->z;

  for (int i = 0; i < DT_BUNDLE_LINES; i++)
    start_row (self, top + MIN (i, n - 1), &bundle, i);

  dt_kernels ()->search_bundle (&bundle);
  for (int i = 0, y = top; i < n; i++, y++)
    {
      float *row = get_row (self, y, z);

      for (int x = 1; x < self->width - 1; x++)
        row[x] = (float) bundle.results[x][i];

      if (z > 1)
        self->visitor->on_row (
          &(DtHalfRow) { { get_row (self, y - 1, z - 1), get_row (self, y, z - 1),
                           get_row (self, y + 1, z - 1) },
                         y,
                         z - 1,
                         get_row (self, y, z - 2),
                         row },
          worker, self->visitor->data);
    }
}

gboolean
dt_half_planes_visit (const DtDomain *domain, const DtControl *control,
                      const DtPlaneVisitor *visitor, GError **error)
{
  Sweep self = { domain, visitor, 2 * domain->width + 1, 2 * domain->height + 1 };
  gsize n_points = (gsize) self.width * self.height;
  int n_workers = dt_count_workers (control, 8 * n_points);
  g_autofree Run *runs = dt_alloc_zeroed (domain->height, domain->width * sizeof *runs, error);
  g_autofree float *planes = runs ? dt_alloc_zeroed (n_points, 3 * sizeof *planes, error) : NULL;
  g_autofree float *columns =
    planes ? dt_alloc (self.height, domain->width * sizeof *columns, error) : NULL;
  g_autofree gpointer lines =
    columns ? dt_alloc (2 * n_workers, MAX (self.width, self.height) * sizeof *self.lines, error)
            : NULL;

  if (!lines)
    return FALSE;

  self.runs = runs;
  self.planes = planes;
  self.columns = columns;
  self.lines = lines;
  for (self.z = 1; self.z <= 2 * domain->depth; self.z++)
    {
      double done = (self.z - 1) / (2.0 * domain->depth);
      DtControl still = dt_control_part (control, done, done);

      if (!dt_parallel (&still, n_workers, dt_count_pieces (domain->width, DT_BUNDLE_LINES),
                        search_columns, &self, error) ||
          !dt_parallel (&still, n_workers, dt_count_pieces (self.height - 2, DT_BUNDLE_LINES),
                        search_rows, &self, error) ||
          !visitor->on_plane (&still, visitor->data, error))
        return FALSE;
    }

  return TRUE;
}
