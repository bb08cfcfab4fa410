#include "rectangles.h"

#include "core/solver/sites.h"

struct DtRectangles
{
  const DtProblem *problem;
  const DtColumns *columns;
  DtColumns rows; /* the columns of the transposed picture */
};

typedef struct
{
  DtPoint first;
  guint32 site;
  gboolean tied;
} Findings;

DtRectangles *
dt_rectangles_new (const DtProblem *problem, const DtColumns *columns, GError **error)
{
  const DtPicture *seeds = &problem->seeds;
  DtControl control = dt_control_part (&problem->control, 1, 1);
  g_autofree guint8 *pixels = dt_alloc (seeds->width, seeds->height, error);
  DtPicture transposed = { pixels, seeds->height, seeds->width, seeds->height };
  DtRectangles *self = pixels ? dt_alloc_zeroed (1, sizeof *self, error) : NULL;

  if (!self)
    return NULL;

  for (int y = 0; y < seeds->height; y++)
    for (int x = 0; x < seeds->width; x++)
      pixels[x * transposed.stride + y] = dt_picture_row (seeds, y)[x];

  self->problem = problem;
  self->columns = columns;
  if (!dt_columns_init (&self->rows, &transposed, &control, error))
    g_clear_pointer (&self, dt_rectangles_free);

  return self;
}

void
dt_rectangles_free (DtRectangles *rectangles)
{
  if (rectangles)
    dt_columns_clear (&rectangles->rows);
  g_free (rectangles);
}

/* Visits the seeds on one side of the rim: only the first, unless a tie is still being sought. */
static void
walk_side (const DtRectangles *self, gboolean upright, int line, int from, int to,
           Findings *findings)
{
  const DtColumns *columns = upright ? self->columns : &self->rows;
  const DtSites *sites = self->problem->sites;

  while (from <= to && (from = dt_columns_next (columns, line, from)) <= to)
    {
      DtPoint seed = upright ? (DtPoint) { line, from } : (DtPoint) { from, line };
      guint32 site = sites ? dt_sites_at (sites, seed.x, seed.y) : 0;

      findings->tied |= findings->first.x != G_MAXINT32 && site != findings->site;
      findings->site = site;
      if (seed.x < findings->first.x || (seed.x == findings->first.x && seed.y < findings->first.y))
        findings->first = seed;

      if (!sites || findings->tied)
        return;
      from++;
    }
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

  walk_side (rectangles, TRUE, left, top, bottom, &findings);
  walk_side (rectangles, TRUE, right, top, bottom, &findings);
  walk_side (rectangles, FALSE, top, left, right, &findings);
  walk_side (rectangles, FALSE, bottom, left, right, &findings);

  row->nearest[x] = findings.first;
  if (row->tied)
    row->tied[x] = findings.tied;
}
