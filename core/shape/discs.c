/* The largest disc is painted first, and a bit for each pixel says whether it is still bare. So no
 * pixel is painted twice, and a row of a disc that adds nothing costs only a few instructions. */

#include "discs.h"

#include <stdlib.h>

/* A band is some rows of a picture, or this many slices of a volume. */
#define BAND_SLICES 4

typedef struct
{
  const DtDomain *domain;
  float *squares;
  const DtDisc **discs; /* the largest first */
  gsize *band_starts;
  guint32 *members; /* the discs that touch each band, in the same order */
  DtWorkerArrays bare;
} Painting;

static int
compare_discs (const void *a, const void *b)
{
  float first = (*(const DtDisc *const *) a)->square, second = (*(const DtDisc *const *) b)->square;

  return (first < second) - (first > second);
}

/* Lists the workers' @n discs by falling size. */
static const DtDisc **
sort_discs (const DtWorkerArrays *arrays, gsize n, GError **error)
{
  const DtDisc **discs = dt_alloc (n, sizeof (DtDisc *), error);

  if (!discs)
    return NULL;

  for (gsize worker = 0, at = 0; worker < DT_MAX_WORKERS; worker++)
    for (gsize i = 0; i < arrays->of[worker].array.n; i++)
      discs[at++] = &dt_array_index (&arrays->of[worker].array, DtDisc, i);

  qsort (discs, n, sizeof (DtDisc *), compare_discs);
  return discs;
}

static int
find_band (const DtDomain *domain, int y, int z)
{
  return domain->depth > 1 ? z / BAND_SLICES : y / DT_BAND_ROWS;
}

static gboolean
list_bands (Painting *painting, gsize n, int n_bands, GError **error)
{
  const DtDomain *domain = painting->domain;
  const DtDisc **discs = painting->discs;
  gsize *starts = painting->band_starts = dt_alloc_zeroed (n_bands + 1, sizeof *starts, error);

  if (!starts)
    return FALSE;

  for (gsize i = 0; i < n; i++)
    for (int band = find_band (domain, discs[i]->box.top, discs[i]->front);
         band <= find_band (domain, discs[i]->box.bottom - 1, discs[i]->back - 1); band++)
      starts[band]++;
  for (int band = 0; band < n_bands; band++)
    starts[band + 1] += starts[band];
  if (!(painting->members = dt_alloc (starts[n_bands], sizeof (guint32), error)))
    return FALSE;

  for (gsize i = n; i-- > 0;)
    for (int band = find_band (domain, discs[i]->box.top, discs[i]->front);
         band <= find_band (domain, discs[i]->box.bottom - 1, discs[i]->back - 1); band++)
      painting->members[--starts[band]] = i;

  return TRUE;
}

/* Paints the bare pixels from @first to @last of a row. */
static inline void
paint_span (float *squares, guint64 *bare, guint first, guint last, float square)
{
  guint64 mask = G_MAXUINT64 << first % 64;

  for (guint word = first / 64; word <= last / 64; word++, mask = G_MAXUINT64)
    {
      guint64 bits =
        bare[word] & mask & (word == last / 64 ? G_MAXUINT64 >> (63 - last % 64) : mask);

      bare[word] ^= bits;
      for (; bits; bits &= bits - 1)
        {
          float *pixel = squares + 64 * word + __builtin_ctzll (bits);

          *pixel = MAX (*pixel, square);
        }
    }
}

/* Paints the rows of a disc that lie in slice @z, from @top to just before @bottom. The two arrays
 * begin with the row @top. */
static inline void
paint_rows (const DtDomain *domain, DtDisc disc, int z, int top, int bottom, float *squares,
            guint64 *bare)
{
  gsize width = domain->width, n_words = dt_count_pieces (domain->width, 64);
  double size_x = domain->size_x, size_y = domain->size_y;
  double deep = (2 * z + 1 - disc.z) * domain->size_z, square = disc.square - deep * deep;
  int height = square < 0 ? -1 : (int) (sqrt (square) / size_y + 1e-6);
  int end = MIN (MIN (bottom, disc.box.bottom), (disc.y + height + 1) / 2);

  for (int y = MAX (MAX (top, disc.box.top), (disc.y - height) / 2); y < end; y++)
    {
      double down = (2 * y + 1 - disc.y) * size_y;
      int reach = (int) (sqrt (fabs (square - down * down)) / size_x);
      int first = MAX ((disc.x - reach) / 2, disc.box.left);
      int last = MIN ((disc.x + reach + 1) / 2, disc.box.right) - 1;

      if (first <= last)
        paint_span (squares + (y - top) * width, bare + (y - top) * n_words, first, last,
                    disc.square);
    }
}

static gboolean
paint_band (int band, int worker, gpointer data, GError **error)
{
  Painting *painting = data;
  const DtDomain *domain = painting->domain;
  gboolean is_volume = domain->depth > 1;
  int top = is_volume ? 0 : band * DT_BAND_ROWS, front = is_volume ? band * BAND_SLICES : 0;
  int bottom = is_volume ? domain->height : MIN (top + DT_BAND_ROWS, domain->height);
  int back = MIN (front + BAND_SLICES, domain->depth);
  gsize in_slice = (gsize) dt_count_pieces (domain->width, 64) * (bottom - top);
  guint64 *bare = dt_array_reserve (&painting->bare.of[worker].array, in_slice * (back - front),
                                    sizeof *bare, error);

  if (!bare)
    return FALSE;

  memset (bare, 0xff, in_slice * (back - front) * sizeof *bare);
  for (gsize i = painting->band_starts[band]; i < painting->band_starts[band + 1]; i++)
    {
      DtDisc disc = *painting->discs[painting->members[i]];

      for (int z = MAX (front, disc.front); z < MIN (back, disc.back); z++)
        paint_rows (domain, disc, z, top, bottom,
                    painting->squares + ((gsize) z * domain->height + top) * domain->width,
                    bare + (z - front) * in_slice);
    }

  return TRUE;
}

gboolean
dt_discs_paint (const DtDomain *domain, DtWorkerArrays *arrays, const DtControl *control,
                float *squares, GError **error)
{
  int n_bands = find_band (domain, domain->height - 1, domain->depth - 1) + 1;
  Painting painting = { domain, squares };
  g_autofree const DtDisc **discs = NULL;
  gboolean success;
  gsize n = 0;

  for (int i = 0; i < DT_MAX_WORKERS; i++)
    n += arrays->of[i].array.n;

  discs = dt_worker_arrays_check (arrays, error) ? sort_discs (arrays, n, error) : NULL;
  painting.discs = discs;
  success = discs && list_bands (&painting, n, n_bands, error) &&
            dt_parallel_fallible (control, dt_count_workers (control, domain->n_pixels), n_bands,
                                  paint_band, &painting, error);
  g_free (painting.band_starts);
  g_free (painting.members);
  dt_worker_arrays_clear (&painting.bare);
  dt_worker_arrays_clear (arrays);
  return success;
}
