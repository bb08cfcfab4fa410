/* Fills line art with flat colors, the widest places first and the narrow ones after.
 *
 * The paper is cut into small basins, which are joined across their borders in the order of
 * falling width, as in Kruskal's (1956) spanning tree. So a gap is only ever the last way into an
 * area. The first round joins what plainly belongs together. In the second, slivers and areas that
 * have no dab join a neighbor, through a gap if they have one, and otherwise across a line. */

#include "flats.h"

#include "basins.h"
#include "core/base/union-find.h"
#include "core/region/components.h"

/* A place that is narrower than the gaps is an area of its own only if it is this many times as
 * wide as its opening. Otherwise it is a part of what it opens into, as a strand is of the hair. */
#define POCKET_RATIO 1.6f

/* The steps of the grid make the radius along an even corridor waver by less than this. */
#define RIPPLE 0.9f

/* A corridor that swells by less than this is still one corridor. */
#define BULGE_RATIO 1.25f

/* Lines may cut a dab into parts. A part is ignored, as a slip of the brush, if the largest one is
 * over this many times as large. */
#define SPILL_RATIO 4

/* Neighbors' colors differ by this much in red, green and blue together. */
#define LEAST_CONTRAST 110
#define MAX_RECOLORINGS 40

/* This marks, for a while, the pixels of a dab that touch another color. */
#define MIXED (1u << 25)

typedef struct
{
  float radius; /* the largest */
  guint32 size; /* the pixels off the lines */
  guint32 color;
} Area;

typedef struct
{
  DtFlats *flats;
  DtBasins basins;
  DtArray borders;
  Area *areas; /* for each label */
  guint32 *parents;
} Page;

static void
clear_page (Page *page)
{
  dt_basins_clear (&page->basins);
  dt_array_clear (&page->borders);
  g_free (page->areas);
  g_free (page->parents);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Page, clear_page)

/* Where two dabs overlap, the brush has mixed their colors. */
static void
erase_mixtures (guint32 *colors, gsize width, gsize n)
{
  for (gsize i = 0; i < n; i++)
    for (int down = 0; colors[i] && down < 2; down++)
      {
        gsize next = i + (down ? width : 1);

        if ((down ? next < n : next % width > 0) && colors[next] &&
            (colors[i] ^ colors[next]) & ~MIXED)
          {
            colors[i] |= MIXED;
            colors[next] |= MIXED;
          }
      }

  for (gsize i = 0; i < n; i++)
    colors[i] = colors[i] & MIXED ? 0 : colors[i];
}

/* Leaves only those pixels of the dabs that say which color an area is to have. */
static gboolean
trim_dabs (const DtBasins *basins, guint32 *colors, const DtControl *control, GError **error)
{
  gsize width = basins->width, n = width * basins->height;
  DtRegion region = { .labels = &(DtLabelPicture) { colors, basins->width, basins->height, width },
                      1 };
  DtControl finding = dt_control_part (control, 0, 0.5),
            cutting = dt_control_part (control, 0.5, 1);
  g_auto (DtComponents) dabs = { 0 };
  g_auto (DtComponents) parts = { 0 };
  g_autofree guint32 *sizes = NULL;
  g_autofree guint32 *largest = NULL;

  erase_mixtures (colors, width, n);
  if (!dt_components_init (&dabs, &region, (DtAdjacency) { DT_CONNECTIVITY_4 }, &finding, error))
    return FALSE;

  for (gsize i = 0; i < n; i++)
    colors[i] = basins->radius[i] > 0 ? colors[i] : 0;
  if (!dt_components_init (&parts, &region, (DtAdjacency) { DT_CONNECTIVITY_4 }, &cutting, error) ||
      !(sizes = dt_components_count_pixels (&parts, error)) ||
      !(largest = dt_alloc_zeroed (dabs.count + 1, sizeof *largest, error)))
    return FALSE;

  DT_FOR_RUNS (run, &parts.runs)
    {
      guint32 *most = &largest[dt_components_at (&dabs, run.left, run.row)];

      *most = MAX (*most, sizes[parts.of_run[run.number]]);
    }

  DT_FOR_RUNS (run, &parts.runs)
    if (sizes[parts.of_run[run.number]] <
        largest[dt_components_at (&dabs, run.left, run.row)] / SPILL_RATIO)
      memset (colors + run.row * width + run.left, 0, (run.right - run.left) * sizeof *colors);

  return TRUE;
}

/* A basin takes the color of the dab in it that lies farthest from the lines. */
static gboolean
describe_basins (Page *page, const guint32 *dabs, GError **error)
{
  const DtBasins *basins = &page->basins;
  g_autofree float *dab_radius = dt_alloc_zeroed (basins->count, sizeof (float), error);

  if (!dab_radius || !(page->areas = dt_alloc_zeroed (basins->count, sizeof (Area), error)) ||
      !(page->parents = dt_alloc (basins->count, sizeof (guint32), error)))
    return FALSE;

  for (gsize i = 0, n = dt_picture_area (&page->flats->lines); i < n; i++)
    {
      guint32 label = basins->labels[i];
      Area *area = &page->areas[label];

      area->radius = MAX (area->radius, basins->radius[i]);
      area->size += basins->radius[i] > 0;
      if (dabs && dabs[i] && basins->radius[i] > dab_radius[label])
        {
          dab_radius[label] = basins->radius[i];
          area->color = dabs[i];
        }
    }

  return TRUE;
}

typedef gboolean (*JoinFunc) (const DtFlats *flats, const Area *a, const Area *b, float opening);

static gboolean
is_one_area (const DtFlats *flats, const Area *a, const Area *b, float opening)
{
  /* The pixels nearest to the middle of a gap may lie a little beside it. */
  double widest = hypot ((flats->close_gaps + 1) / 2, 0.75);
  float radius = MIN (a->radius, b->radius);

  return opening > 0 && (flats->close_gaps < 1 || opening > widest ||
                         radius < MAX (opening + RIPPLE, BULGE_RATIO * opening) ||
                         (radius <= widest && radius < POCKET_RATIO * opening));
}

static gboolean
needs_neighbor (const DtFlats *flats, const Area *a, const Area *b, float opening)
{
  if (flats->palette)
    return MIN (a->size, b->size) < flats->min_area;

  return !a->color || !b->color;
}

/* Joins the areas for which @func says so, but never two colors. Then numbers them anew. */
static gboolean
join_areas (Page *page, JoinFunc func, const DtControl *control, GError **error)
{
  DtBasins *basins = &page->basins;
  guint32 *parents = page->parents, count = 0;
  Area *areas = page->areas;

  if (!dt_basins_list_borders (basins, control, &page->borders, error))
    return FALSE;

  for (guint32 i = 0; i < basins->count; i++)
    parents[i] = i;
  for (gsize i = 0; i < page->borders.n; i++)
    {
      const DtBasinBorder *border = &dt_array_index (&page->borders, DtBasinBorder, i);
      guint32 first = dt_find_root (parents, border->sides[0]),
              second = dt_find_root (parents, border->sides[1]);
      Area a = areas[first], b = areas[second];

      if (first != second && (!a.color || !b.color || a.color == b.color) &&
          func (page->flats, &a, &b, border->opening))
        {
          dt_unite (parents, first, second);
          areas[MIN (first, second)] =
            (Area) { MAX (a.radius, b.radius), a.size + b.size, a.color | b.color };
        }
    }

  /* A parent comes before its children, and so has its new number when they ask for it. */
  for (guint32 i = 0; i < basins->count; i++)
    if (parents[i] == i)
      areas[parents[i] = count++] = areas[i];
    else
      parents[i] = parents[parents[i]];

  for (gsize i = 0, n = dt_picture_area (&page->flats->lines); i < n; i++)
    basins->labels[i] = parents[basins->labels[i]];
  basins->count = count;
  return TRUE;
}

static int
find_contrast (guint32 a, guint32 b)
{
  int sum = 0;

  for (int shift = 0; shift < 24; shift += 8)
    sum += ABS ((int) (a >> shift & 0xff) - (int) (b >> shift & 0xff));

  return sum;
}

/* While two neighbors look alike, the smaller one gets the next color of the palette. */
static gboolean
choose_colors (Page *page, const DtControl *control, GError **error)
{
  guint32 n_used = 0, n_before = 0;

  if (!dt_basins_list_borders (&page->basins, control, &page->borders, error))
    return FALSE;

  for (guint32 i = 0; i < page->basins.count; i++)
    page->areas[i].color = page->flats->palette (++n_used);
  for (int round = 0; round < MAX_RECOLORINGS && n_used > n_before; round++)
    {
      n_before = n_used;
      for (gsize i = 0; i < page->borders.n; i++)
        {
          const guint32 *sides = dt_array_index (&page->borders, DtBasinBorder, i).sides;
          Area *a = &page->areas[sides[0]], *b = &page->areas[sides[1]];

          while (find_contrast (a->color, b->color) <
                 LEAST_CONTRAST * (MAX_RECOLORINGS - round) / MAX_RECOLORINGS)
            (a->size < b->size ? a : b)->color = page->flats->palette (++n_used);
        }
    }

  return TRUE;
}

gboolean
dt_fill_flats (DtFlats *flats, guint32 *colors, GError **error)
{
  g_auto (Page) page = { flats };
  guint32 *dabs = flats->palette ? NULL : colors;
  DtControl steps[5];

  for (int i = 0; i < 5; i++)
    steps[i] = dt_control_part (&flats->control, i / 5.0, (i + 1) / 5.0);

  if (!dt_picture_check (&flats->lines, error) ||
      !dt_basins_init (&page.basins, &flats->lines, &steps[0], error) ||
      (dabs && !trim_dabs (&page.basins, dabs, &steps[1], error)) ||
      !describe_basins (&page, dabs, error) || !join_areas (&page, is_one_area, &steps[2], error))
    return FALSE;

  flats->n_borrowed = 0;
  for (guint32 i = 0; dabs && i < page.basins.count; i++)
    flats->n_borrowed += !page.areas[i].color && page.areas[i].size >= flats->min_area;

  if (!join_areas (&page, needs_neighbor, &steps[3], error) ||
      (!dabs && !choose_colors (&page, &steps[4], error)))
    return FALSE;

  flats->n_areas = page.basins.count;
  for (gsize i = 0, n = dt_picture_area (&flats->lines); i < n; i++)
    colors[i] = page.areas[page.basins.labels[i]].color;

  return dt_control_report (&flats->control, 1, error);
}
