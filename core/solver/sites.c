/* Connected components by union-find over runs of features. */

#include "sites.h"

#include "core/include/dt-map.h"

typedef struct
{
  DtSites *sites;
  const DtPicture *picture;
  guint64 *features; /* a bit for each pixel; the starts themselves if pixels are sites */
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
pack_band (int band, int worker, gpointer data)
{
  const RunFinder *finder = data;
  int width = finder->picture->width;

  for (int y = band * DT_BAND_ROWS; y < MIN ((band + 1) * DT_BAND_ROWS, finder->picture->height);
       y++)
    {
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
}

static guint32
find_root (guint32 *parents, guint32 run)
{
  while (parents[run] != run)
    run = parents[run] = parents[parents[run]];

  return run;
}

/* The earlier run stays the root, so every site's root is its first run. */
static void
join (DtSites *sites, int x0, int y0, int x1, int y1)
{
  guint32 a = find_root (sites->run_sites, dt_sites_run (sites, x0, y0));
  guint32 b = find_root (sites->run_sites, dt_sites_run (sites, x1, y1));

  sites->run_sites[MAX (a, b)] = MIN (a, b);
}

/* Of two runs that touch, one starts straight across from a pixel of the other, or just after
 * the other's end. This joins the runs that start so in row @y with those of row @other. */
static void
join_starts (const RunFinder *finder, int y, int other)
{
  DtSites *sites = finder->sites;
  const guint64 *starts = sites->starts + y * sites->words_per_row;
  const guint64 *across = finder->features + other * sites->words_per_row;
  guint64 carry = 0;

  for (gsize word = 0; word < sites->words_per_row; word++)
    {
      guint64 touching = starts[word] & (across[word] | across[word] << 1 | carry);

      /* Just after a run's end, the count of starts still gives that run. */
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

  for (int dy = -1; dy <= 1 && dt_picture_row (finder->picture, y)[0]; dy++)
    {
      int other = padding->wrap_y ? dt_wrap (y + dy, padding->height) : y + dy;

      if (other >= 0 && other < padding->height &&
          dt_picture_row (finder->picture, other)[padding->width - 1])
        join (finder->sites, 0, y, padding->width - 1, other);
    }
}

static gboolean
number_components (const RunFinder *finder, const DtControl *control, GError **error)
{
  DtSites *sites = finder->sites;
  const DtPadding *padding = &sites->padding;
  gsize n_runs = sites->count;
  guint32 *runs = sites->run_sites = dt_alloc (n_runs + 1, sizeof *runs, error);

  if (!runs)
    return FALSE;

  for (gsize run = 0; run <= n_runs; run++)
    runs[run] = run;

  for (int y = 0; y < padding->height; y++)
    {
      if (y > 0 || padding->wrap_y)
        {
          join_starts (finder, y, dt_wrap (y - 1, padding->height));
          join_starts (finder, dt_wrap (y - 1, padding->height), y);
        }
      if (padding->wrap_x)
        join_across_seam (finder, y);
      if (y % DT_BAND_ROWS == 0 &&
          !dt_control_report (control, (double) y / padding->height, error))
        return FALSE;
    }

  /* A run's parent comes before it, and so has its number already. */
  sites->count = 0;
  for (gsize run = 1; run <= n_runs; run++)
    runs[run] = runs[run] == run ? ++sites->count : runs[runs[run]];

  return TRUE;
}

DtSites *
dt_sites_new (const DtPicture *picture, const DtPadding *padding, DtSiteKind kind,
              const DtControl *control, GError **error)
{
  g_autoptr (DtSites) sites = dt_alloc_zeroed (1, sizeof *sites, error);
  g_autofree guint64 *features = NULL;
  DtControl finding_control = dt_control_part (control, 0, 0.2);
  DtControl joining_control = dt_control_part (control, 0.2, 1);
  RunFinder finder;
  gsize n_words;

  if (!sites)
    return NULL;

  sites->padding = *padding;
  sites->words_per_row = dt_count_pieces (picture->width, 64);
  n_words = sites->words_per_row * picture->height;
  if (!(sites->starts = dt_alloc (n_words, sizeof (guint64), error)) ||
      !(sites->starts_before = dt_alloc (n_words, sizeof (guint32), error)) ||
      (kind == DT_SITES_COMPONENTS && !(features = dt_alloc (n_words, sizeof (guint64), error))))
    return NULL;

  finder = (RunFinder) { sites, picture, features ? features : sites->starts };
  if (!dt_parallel (&finding_control, dt_count_workers (control, dt_picture_area (picture)),
                    dt_count_pieces (picture->height, DT_BAND_ROWS), pack_band, &finder, error))
    return NULL;

  for (gsize word = 0; word < n_words; word++)
    {
      sites->starts_before[word] = sites->count;
      sites->count += dt_count_bits (sites->starts[word]);
    }

  if (features && !number_components (&finder, &joining_control, error))
    return NULL;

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
  g_free (sites);
}
