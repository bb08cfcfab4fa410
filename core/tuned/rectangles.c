#include "rectangles.h"

#include "core/solver/sites.h"

/* The seeds along every column, or along every row. */
typedef struct
{
  DtColumns seeds;
  DtColumns changes; /* the seeds whose site is not that of the seed before; only for ties */
} Lines;

struct DtRectangles
{
  const DtProblem *problem;
  Lines columns;
  Lines rows; /* kept as the columns of the transposed picture */
};

typedef struct
{
  DtPoint first;
  guint32 site;
  gboolean tied;
} Findings;

static DtPoint
point_on (gboolean upright, int line, int place)
{
  return upright ? (DtPoint) { line, place } : (DtPoint) { place, line };
}

static gboolean
index_lines (const DtProblem *problem, gboolean upright, Lines *lines, GError **error)
{
  const DtPicture *seeds = &problem->seeds;
  DtControl control = dt_control_part (&problem->control, 1, 1);
  int n_lines = upright ? seeds->width : seeds->height;
  int length = upright ? seeds->height : seeds->width;
  g_autofree guint8 *pixels = dt_alloc (length, n_lines, error);
  g_autofree guint32 *last_sites = NULL;
  DtPicture picture = { pixels, n_lines, length, n_lines };

  if (!pixels)
    return FALSE;

  for (int y = 0; !upright && y < seeds->height; y++)
    for (int x = 0; x < seeds->width; x++)
      pixels[x * picture.stride + y] = dt_picture_row (seeds, y)[x];

  if (!dt_columns_init (&lines->seeds, upright ? seeds : &picture, &control, error))
    return FALSE;
  if (!problem->sites)
    return TRUE;
  if (!(last_sites = dt_alloc_zeroed (n_lines, sizeof *last_sites, error)))
    return FALSE;

  for (int place = 0; place < length; place++)
    {
      const guint8 *row = dt_picture_row (upright ? seeds : &picture, place);

      for (int line = 0; line < n_lines; line++)
        {
          DtPoint at = point_on (upright, line, place);
          guint32 site = row[line] ? dt_sites_at (problem->sites, at.x, at.y) : last_sites[line];

          pixels[place * picture.stride + line] = site != last_sites[line];
          last_sites[line] = site;
        }
    }

  return dt_columns_init (&lines->changes, &picture, &control, error);
}

DtRectangles *
dt_rectangles_new (const DtProblem *problem, GError **error)
{
  DtRectangles *self = dt_alloc_zeroed (1, sizeof *self, error);

  if (!self)
    return NULL;

  self->problem = problem;
  if (!index_lines (problem, TRUE, &self->columns, error) ||
      !index_lines (problem, FALSE, &self->rows, error))
    g_clear_pointer (&self, dt_rectangles_free);

  return self;
}

void
dt_rectangles_free (DtRectangles *rectangles)
{
  if (!rectangles)
    return;

  dt_columns_clear (&rectangles->columns.seeds);
  dt_columns_clear (&rectangles->columns.changes);
  dt_columns_clear (&rectangles->rows.seeds);
  dt_columns_clear (&rectangles->rows.changes);
  g_free (rectangles);
}

/* Notes the first seed on one side of the rim, and whether a seed of another site follows it. */
static void
look_along_side (const DtRectangles *self, gboolean upright, int line, int from, int to,
                 Findings *findings)
{
  const Lines *lines = upright ? &self->columns : &self->rows;
  const DtSites *sites = self->problem->sites;
  int place = dt_columns_next (&lines->seeds, line, from);
  DtPoint seed = point_on (upright, line, place);

  if (place > to)
    return;

  if (sites)
    {
      guint32 site = dt_sites_at (sites, seed.x, seed.y);

      findings->tied |= (findings->first.x != G_MAXINT32 && site != findings->site) ||
                        (place < to && dt_columns_next (&lines->changes, line, place + 1) <= to);
      findings->site = site;
    }

  if (seed.x < findings->first.x || (seed.x == findings->first.x && seed.y < findings->first.y))
    findings->first = seed;
}

void
dt_rectangles_settle (const DtRectangles *rectangles, int x, int y, int reach_x, int reach_y,
                      const DtSolverRow *row)
{
  const DtPicture *seeds = &rectangles->problem->seeds;
  int left = MAX (x - reach_x, 0);
  int right = MIN (x + reach_x, seeds->width - 1);
  int top = MAX (y - reach_y, 0);
  int bottom = MIN (y + reach_y, seeds->height - 1);
  Findings findings = { { G_MAXINT32, G_MAXINT32 } };

  look_along_side (rectangles, TRUE, left, top, bottom, &findings);
  look_along_side (rectangles, TRUE, right, top, bottom, &findings);
  look_along_side (rectangles, FALSE, top, left, right, &findings);
  look_along_side (rectangles, FALSE, bottom, left, right, &findings);

  row->nearest[x] = findings.first;
  if (row->tied)
    row->tied[x] = findings.tied;
}
