/* Finds the medial axis by the reverse distance transform (Coeurjolly and Montanvert 2007).
 *
 * Each pixel has the open disc of its radius. A disc's power at a place is its squared radius minus
 * the squared distance from its center, which is positive just where it covers. The axis has the
 * discs whose power is the highest at some pixel. So they cover every pixel, and a disc that lies
 * within another is never among them.
 *
 * The highest power is found along the rows and then down the columns, as an upper envelope of
 * parabolas. No disc reaches over the background, so each run of the shape is done by itself. */

#include "domain.h"
#include "core/base/array.h"

/* Columns are copied out this many at a time, which uses whole cache lines. */
#define STRIP 16

typedef struct
{
  const DtDomain *domain;
  float *squares;   /* of the radii */
  guint32 *winners; /* the column of the best disc in the pixel's own row */
  guint8 *on_axis;
  DtWorkerArrays scratch;
} Search;

typedef struct
{
  int place;
  int start;     /* the first place where it is the highest */
  double height; /* its power at place 0 */
} Parabola;

typedef struct
{
  Parabola *parabolas;
  int n;
  int start; /* of the run */
  int end;
  double weight; /* the square of a step's length */
} Envelope;

static inline void
add_parabola (Envelope *envelope, int place, double power)
{
  Parabola next = { place, envelope->start, power - envelope->weight * place * place };

  for (; envelope->n > 0; envelope->n--)
    {
      const Parabola *last = &envelope->parabolas[envelope->n - 1];
      double lead = last->height - next.height;
      double gain = 2 * envelope->weight * (place - last->place);

      if (lead >= gain * (envelope->end - 1))
        return;
      if (lead >= gain * last->start)
        {
          next.start = MAX ((int) (lead / gain), last->start) + 1;
          break;
        }
    }

  envelope->parabolas[envelope->n++] = next;
}

/* Starts an envelope for the next run of places whose square is not 0. */
static inline gboolean
find_run (Envelope *envelope, const float *squares, int length)
{
  int at = envelope->end;

  while (at < length && squares[at] == 0)
    at++;
  envelope->start = at;
  while (at < length && squares[at] != 0)
    at++;
  envelope->end = at;
  envelope->n = 0;
  return envelope->start < length;
}

static gboolean
search_rows (int band, int worker, gpointer data, GError **error)
{
  Search *search = data;
  const DtDomain *domain = search->domain;
  Parabola *parabolas =
    dt_array_reserve (&search->scratch.of[worker].array, domain->width, sizeof (Parabola), error);

  for (int y = band * DT_BAND_ROWS;
       parabolas && y < MIN ((band + 1) * DT_BAND_ROWS, domain->height); y++)
    {
      const float *squares = search->squares + (gsize) y * domain->width;
      guint32 *winners = search->winners + (gsize) y * domain->width;
      Envelope envelope = { parabolas, .weight = domain->size_x * domain->size_x };

      while (find_run (&envelope, squares, domain->width))
        {
          for (int x = envelope.start; x < envelope.end; x++)
            add_parabola (&envelope, x, squares[x]);
          for (int x = envelope.end - 1; x >= envelope.start; x--)
            {
              while (parabolas[envelope.n - 1].start > x)
                envelope.n--;
              winners[x] = parabolas[envelope.n - 1].place;
            }
        }
    }

  return parabolas != NULL;
}

/* @squares and @winners are those of each row's best disc for the column @x. */
static void
search_column (Search *search, int x, const float *squares, const guint32 *winners,
               Parabola *parabolas)
{
  const DtDomain *domain = search->domain;
  Envelope envelope = { parabolas, .weight = domain->size_y * domain->size_y };

  while (find_run (&envelope, squares, domain->height))
    {
      for (int y = envelope.start; y < envelope.end; y++)
        {
          double across = (x - (int) winners[y]) * domain->size_x;

          add_parabola (&envelope, y, squares[y] - across * across);
        }

      /* Other threads may mark the same disc. */
      for (int i = 0; i < envelope.n; i++)
        __atomic_store_n (search->on_axis + (gsize) parabolas[i].place * domain->width +
                            winners[parabolas[i].place],
                          TRUE, __ATOMIC_RELAXED);
    }
}

static gboolean
search_strip (int strip, int worker, gpointer data, GError **error)
{
  Search *search = data;
  gsize width = search->domain->width, height = search->domain->height;
  gsize stride = height | STRIP; /* a power of two would crowd the columns into few cache sets */
  int first = strip * STRIP, n = MIN (STRIP, (int) width - first);
  Parabola *parabolas =
    dt_array_reserve (&search->scratch.of[worker].array, stride,
                      sizeof (Parabola) + n * (sizeof (float) + sizeof (guint32)), error);
  float *squares;
  guint32 *winners;

  if (!parabolas)
    return FALSE;

  squares = memset (parabolas + stride, 0, n * stride * sizeof *squares);
  winners = (guint32 *) (squares + n * stride);
  for (gsize y = 0; y < height; y++)
    {
      const float *row = search->squares + y * width;

      __builtin_prefetch (row + MIN (8, height - 1 - y) * width + first);
      for (int i = 0; i < n; i++)
        if (row[first + i] != 0)
          squares[i * stride + y] =
            row[winners[i * stride + y] = search->winners[y * width + first + i]];
    }

  for (int i = 0; i < n; i++)
    search_column (search, first + i, squares + i * stride, winners + i * stride, parabolas);

  return TRUE;
}

static void
write_row (int y, int worker, gpointer data)
{
  const Search *search = data;
  gsize width = search->domain->width;

  for (gsize i = y * width; i < (y + 1) * width; i++)
    search->squares[i] =
      search->on_axis[i] ? (float) (sqrt ((double) search->squares[i]) * search->domain->unit) : 0;
}

gboolean
dt_shape_medial_axis (const DtShape *shape, float *radius, GError **error)
{
  DtDomain domain;
  Search search = { &domain, radius };
  DtControl steps[4];
  gboolean success;
  int n_workers;

  if (!DT_REQUIRE (shape && radius, error) || !dt_domain_init (&domain, shape, error))
    return FALSE;

  for (int i = 0; i < 4; i++)
    steps[i] = dt_control_part (&shape->control, i / 4.0, (i + 1) / 4.0);
  n_workers = dt_count_workers (&shape->control, domain.n_pixels);
  success =
    dt_domain_measure (&domain, DT_OUTSIDE_FEATURE, DT_UNITS_SQUARED, &steps[0], radius, error) &&
    (search.winners = dt_alloc (domain.n_pixels, sizeof (guint32), error)) &&
    (search.on_axis = dt_alloc_zeroed (domain.n_pixels, 1, error)) &&
    dt_parallel_fallible (&steps[1], n_workers, dt_count_pieces (domain.height, DT_BAND_ROWS),
                          search_rows, &search, error) &&
    dt_parallel_fallible (&steps[2], n_workers, dt_count_pieces (domain.width, STRIP), search_strip,
                          &search, error) &&
    dt_parallel_rows (&steps[3], domain.width, domain.height, write_row, &search, error);

  g_free (search.winners);
  g_free (search.on_axis);
  dt_worker_arrays_clear (&search.scratch);
  return success;
}
