/* The sites of a label picture are numbered from 1 without gaps, whatever their labels are,
 * because a site's number has to fit the key of a packed sum. */

#include "sites.h"

#define FIRST_TABLE_BITS 6

/* A hash table from labels to sites. Unlike a GHashTable, it can report a lack of memory. */
typedef struct
{
  DtSites *sites;
  guint32 *slots; /* each holds a site, or 0 */
  int bits;       /* of the number of slots, which is twice the room for sites */
} Numbering;

static guint32 *
find_slot (const Numbering *numbering, guint32 label)
{
  gsize slot = (label * 0x9e3779b97f4a7c15u) >> (64 - numbering->bits);

  while (numbering->slots[slot] && numbering->sites->labels[numbering->slots[slot]] != label)
    slot = (slot + 1) & (((gsize) 1 << numbering->bits) - 1);

  return &numbering->slots[slot];
}

static gboolean
grow (Numbering *numbering, GError **error)
{
  DtSites *sites = numbering->sites;
  gsize n_slots = (gsize) 1 << ++numbering->bits;
  guint32 *labels = dt_alloc_zeroed (n_slots / 2 + 1, sizeof *labels, error);

  if (!labels)
    return FALSE;
  if (sites->labels)
    memcpy (labels, sites->labels, (sites->count + (gsize) 1) * sizeof *labels);

  g_free (sites->labels);
  sites->labels = labels;
  g_free (numbering->slots);
  if (!(numbering->slots = dt_alloc_zeroed (n_slots, sizeof *numbering->slots, error)))
    return FALSE;

  for (gsize site = 1; site <= sites->count; site++)
    *find_slot (numbering, labels[site]) = site;

  return TRUE;
}

/* Returns 0 if there is not enough memory. */
static guint32
find_site (Numbering *numbering, guint32 label, GError **error)
{
  DtSites *sites = numbering->sites;
  guint32 site = *find_slot (numbering, label);

  if (site > 0)
    return site;
  if (sites->count == (gsize) 1 << (numbering->bits - 1) && !grow (numbering, error))
    return 0;

  site = *find_slot (numbering, label) = ++sites->count;
  sites->labels[site] = label;
  sites->largest_label = MAX (sites->largest_label, label);
  return site;
}

static gboolean
number_runs (Numbering *numbering, const DtLabelPicture *labels, const DtControl *control,
             GError **error)
{
  DtSites *sites = numbering->sites;
  gsize run = 0;

  for (int y = 0; y < labels->height; y++)
    {
      const guint64 *starts = sites->starts + y * sites->words_per_row;

      for (gsize word = 0; word < sites->words_per_row; word++)
        for (guint64 bits = starts[word]; bits; bits &= bits - 1)
          {
            guint32 label = dt_labels_row (labels, y)[64 * word + __builtin_ctzll (bits)];

            if (!(sites->run_sites[++run] = find_site (numbering, label, error)))
              return FALSE;
          }

      if (y % DT_BAND_ROWS == 0 && !dt_control_report (control, (double) y / labels->height, error))
        return FALSE;
    }

  return TRUE;
}

typedef struct
{
  const DtSites *sites;
  const DtLabelPicture *labels;
} RunFinder;

static void
find_runs (int y, int worker, gpointer data)
{
  const RunFinder *finder = data;
  const guint32 *row = dt_labels_row (finder->labels, y);
  guint64 *starts = finder->sites->starts + y * finder->sites->words_per_row;
  int width = finder->labels->width;

  memset (starts, 0, finder->sites->words_per_row * sizeof *starts);
  for (int x = 0; x < width; x++)
    if (row[x] != (x > 0 ? row[x - 1] : 0) && row[x] != 0)
      starts[x / 64] |= (guint64) 1 << x % 64;
}

DtSites *
dt_sites_new_for_labels (const DtLabelPicture *labels, const DtPadding *padding,
                         const DtControl *control, GError **error)
{
  g_autoptr (DtSites) sites = dt_sites_alloc (padding, error);
  DtControl finding = dt_control_part (control, 0, 0.5);
  DtControl counting = dt_control_part (control, 0.5, 1);
  Numbering numbering = { sites, NULL, FIRST_TABLE_BITS - 1 };
  gboolean success;

  if (!sites || !dt_parallel_rows (&finding, labels->width, labels->height, find_runs,
                                   &(RunFinder) { sites, labels }, error))
    return NULL;

  sites->run_sites = dt_alloc (dt_sites_count_runs (sites) + (gsize) 1, sizeof (guint32), error);
  success = sites->run_sites && grow (&numbering, error) &&
            number_runs (&numbering, labels, &counting, error);
  g_free (numbering.slots);
  return success ? g_steal_pointer (&sites) : NULL;
}
