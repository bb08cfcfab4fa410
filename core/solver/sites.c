/* Finds the connected components of the features, by union-find over their runs along the rows. */

#include "sites.h"

typedef struct
{
  DtSites *sites;
  const DtPicture *picture;

  /* A bit is set for each feature. If each pixel is a site, this is the array of the runs'
   * starts. */
  guint64 *features;
  gboolean corners_count;
} RunFinder;

/* Bit i of the result says whether byte i is not 0. */
static inline guint64
pack_eight (const guint8 *bytes)
{
  const guint64 low = 0x7f7f7f7f7f7f7f7fu;
  guint64 word;

  memcpy (&word, bytes, sizeof word);
  word = GUINT64_FROM_LE (word);
  return (((((word & low) + low) | word) & ~low) * 0x0002040810204081u) >> 56;
}

static void
find_runs (int y, int worker, gpointer data)
{
  const RunFinder *finder = data;
  int width = finder->picture->width;
  const guint8 *row = dt_picture_row (finder->picture, y);
  gsize word = y * finder->sites->words_per_row;
  guint64 carry = 0;

  for (int x = 0; x < width; x += 64, word++)
    {
      guint64 bits = 0;
      int i = 0;

      for (; i < 64 && x + i + 8 <= width; i += 8)
        bits |= pack_eight (row + x + i) << i;
      for (; i < 64 && x + i < width; i++)
        bits |= (guint64) (row[x + i] != 0) << i;

      finder->sites->starts[word] = bits & ~(bits << 1 | carry);
      finder->features[word] = bits;
      carry = bits >> 63;
    }
}

/* The earlier run stays the root, so every site's root is its first run. */
static void
join (DtSites *sites, int x0, int y0, int x1, int y1)
{
  guint32 a = dt_find_root (sites->run_sites, dt_sites_run (sites, x0, y0));
  guint32 b = dt_find_root (sites->run_sites, dt_sites_run (sites, x1, y1));

  sites->run_sites[MAX (a, b)] = MIN (a, b);
}

/* If runs in neighboring rows touch, one of them starts straight across from a pixel of the other,
 * or, where corners count, just after the other's end. This joins the runs of row @y that start in
 * such a place with the runs of row @other. */
static void
join_starts (const RunFinder *finder, int y, int other)
{
  DtSites *sites = finder->sites;
  const guint64 *starts = sites->starts + y * sites->words_per_row;
  const guint64 *across = finder->features + other * sites->words_per_row;
  guint64 carry = 0;

  for (gsize word = 0; word < sites->words_per_row; word++)
    {
      guint64 after_end = finder->corners_count ? across[word] << 1 | carry : 0;
      guint64 touching = starts[word] & (across[word] | after_end);

      /* Two runs that start in one column need to be joined from one side only. */
      if (y < other)
        touching &= ~sites->starts[other * sites->words_per_row + word];

      /* Just after the end of a run, dt_sites_run() still returns the number of that run. */
      for (; touching; touching &= touching - 1)
        {
          int x = 64 * word + __builtin_ctzll (touching);

          join (sites, x, y, x, other);
        }
      carry = across[word] >> 63;
    }
}

static void
join_across_seam (const RunFinder *finder, int y)
{
  const DtPadding *padding = &finder->sites->padding;
  int reach = finder->corners_count ? 1 : 0;

  for (int dy = -reach; dy <= reach && dt_picture_row (finder->picture, y)[0]; dy++)
    {
      int other = padding->wrap_y ? dt_wrap (y + dy, padding->height) : y + dy;

      if (other >= 0 && other < padding->height &&
          dt_picture_row (finder->picture, other)[padding->width - 1])
        join (finder->sites, 0, y, padding->width - 1, other);
    }
}

static void
join_rows (const RunFinder *finder, int y, int other)
{
  join_starts (finder, y, other);
  join_starts (finder, other, y);
}

/* The runs of a band are joined only with each other, so bands can be done at the same time. */
static void
join_band (int band, int worker, gpointer data)
{
  const RunFinder *finder = data;
  DtSites *sites = finder->sites;
  int top = band * DT_BAND_ROWS, end = MIN (top + DT_BAND_ROWS, sites->padding.height);
  guint32 last =
    end < sites->padding.height ? sites->starts_before[end * sites->words_per_row] : sites->count;

  for (guint32 run = sites->starts_before[top * sites->words_per_row] + 1; run <= last; run++)
    sites->run_sites[run] = run;
  for (int y = top + 1; y < end; y++)
    join_rows (finder, y, y - 1);
}

static gboolean
number_components (RunFinder *finder, const DtControl *control, GError **error)
{
  DtSites *sites = finder->sites;
  const DtPadding *padding = &sites->padding;
  gsize n_runs = sites->count;
  guint32 *runs = sites->run_sites = dt_alloc (n_runs + 1, sizeof *runs, error);
  guint32 count = 0;

  if (!runs ||
      !dt_parallel (control, dt_count_workers (control, dt_picture_area (finder->picture)),
                    dt_count_pieces (padding->height, DT_BAND_ROWS), join_band, finder, error))
    return FALSE;

  for (int y = padding->wrap_y ? 0 : DT_BAND_ROWS; y < padding->height; y += DT_BAND_ROWS)
    join_rows (finder, y, dt_wrap (y - 1, padding->height));
  for (int y = 0; padding->wrap_x && y < padding->height; y++)
    join_across_seam (finder, y);

  /* A run's parent comes before it, and so has its number already. A root is its own parent. */
  runs[0] = 0;
  for (gsize run = 1; run <= n_runs; run++)
    {
      guint32 parent = runs[run];

      runs[run] = count += parent == run;
      runs[run] = runs[parent];
    }

  sites->count = count;
  return TRUE;
}

DtSites *
dt_sites_alloc (const DtPadding *padding, GError **error)
{
  g_autoptr (DtSites) sites = dt_alloc_zeroed (1, sizeof *sites, error);
  gsize words_per_row = dt_count_pieces (padding->width, 64);

  if (!sites ||
      !(sites->starts = dt_alloc (padding->height, words_per_row * sizeof (guint64), error)) ||
      !(sites->starts_before = dt_alloc (padding->height, words_per_row * sizeof (guint32), error)))
    return NULL;

  sites->padding = *padding;
  sites->words_per_row = words_per_row;
  return g_steal_pointer (&sites);
}

guint32
dt_sites_count_runs (DtSites *sites)
{
  guint32 count = 0;

  for (gsize word = 0; word < sites->words_per_row * sites->padding.height; word++)
    {
      sites->starts_before[word] = count;
      count += dt_count_bits (sites->starts[word]);
    }

  return count;
}

static gboolean
copy_components (DtSites *sites, const guint32 *component_of_run, GError **error)
{
  gsize n_runs = sites->count;
  guint32 *runs = sites->run_sites = dt_alloc (n_runs + 1, sizeof *runs, error), count = 0;

  if (!runs)
    return FALSE;

  runs[0] = 0;
  for (gsize run = 0; run < n_runs; run++)
    {
      runs[run + 1] = component_of_run[run] + 1;
      count = MAX (count, runs[run + 1]);
    }

  sites->count = count;
  return TRUE;
}

DtSites *
dt_sites_new (const DtPicture *picture, const DtPadding *padding, DtSiteKind kind,
              const guint32 *component_of_run, const DtControl *control, GError **error)
{
  g_autoptr (DtSites) sites = dt_sites_alloc (padding, error);
  g_autofree guint64 *features = NULL;
  DtControl finding = dt_control_part (control, 0, 0.2);
  DtControl joining = dt_control_part (control, 0.2, 1);
  RunFinder finder;

  if (!sites ||
      (kind != DT_SITES_PIXELS &&
       !(features = dt_alloc (picture->height, sites->words_per_row * sizeof *features, error))))
    return NULL;

  finder = (RunFinder) { sites, picture, features ? features : sites->starts,
                         kind == DT_SITES_COMPONENTS };
  if (!dt_parallel_rows (&finding, picture->width, picture->height, find_runs, &finder, error))
    return NULL;

  sites->count = dt_sites_count_runs (sites);
  if (features && !(component_of_run ? copy_components (sites, component_of_run, error)
                                     : number_components (&finder, &joining, error)))
    return NULL;

  sites->largest_label = sites->count;
  return g_steal_pointer (&sites);
}

void
dt_sites_free (DtSites *sites)
{
  if (!sites)
    return;

  g_free (sites->starts);
  g_free (sites->starts_before);
  g_free (sites->run_sites);
  g_free (sites->labels);
  g_free (sites);
}
