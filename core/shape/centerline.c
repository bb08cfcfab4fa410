/* Finds the center line by thinning in order of distance (Pudney 1998). Only simple pixels are ever
 * removed, so the line has the shape's components and holes. */

#include "centerline.h"

#include "pruning.h"
#include "skeleton.h"

/* Beside the crest of a ridge, the radius still rises faster than this. */
#define CREST_SLOPE 0.3f

static void
fill_cells (const DtThinning *self, DtPixelRun run)
{
  for (guint32 index = run.start; index < run.end; index++)
    {
      guint links = dt_domain_find_links (self->domain, self->radius, index);
      gboolean is_ridge =
        dt_domain_is_ridge (self->domain, self->radius + index, links, DT_RIDGE_SLOPE);

      self->cells[index] = links | DT_CELL_PRESENT | (is_ridge ? DT_CELL_RIDGE : 0);
    }
}

/* Removes a pixel that is not on a ridge, if it is simple. If not, it is marked, and is tried again
 * whenever one of its neighbors goes. */
static inline gboolean
peel_pixel (const DtThinning *self, guint32 index, DtArray *waiting, GError **error)
{
  if (self->cells[index] & DT_CELL_RIDGE)
    return TRUE;

  for (;; index = ((guint32 *) waiting->items)[--waiting->n])
    {
      guint links = dt_cell_links (self->cells[index]);

      if (!dt_cell_is_simple (links))
        self->cells[index] |= DT_CELL_MARKED;
      else if (dt_thinning_remove (self, index) & DT_CELL_MARKED)
        for (; links; links &= links - 1)
          {
            guint32 neighbor = index + self->domain->offsets[dt_first_link (links)];

            if (!(self->cells[neighbor] & DT_CELL_MARKED))
              continue;

            self->cells[neighbor] &= ~DT_CELL_MARKED;
            if (!dt_array_append (waiting, &neighbor, sizeof neighbor, error))
              return FALSE;
          }

      if (waiting->n == 0)
        return TRUE;
    }
}

/* Drops the pixels that are gone from the list, and clears the marks of the others. */
static void
compact (const DtThinning *self, DtArray *list)
{
  guint32 *pixels = list->items;
  gsize n = 0;

  for (gsize i = 0; i < list->n; i++)
    if (self->cells[pixels[i]])
      {
        self->cells[pixels[i]] &= ~DT_CELL_MARKED;
        pixels[n++] = pixels[i];
      }

  list->n = n;
}

/* Where ridges meet, they leave a clump. This takes the spare pixels from its flanks. */
static void
sharpen (const DtThinning *self, DtArray *list)
{
  const guint32 *pixels = list->items;

  for (gsize before = 0; list->n != before; compact (self, list))
    for (gsize i = 0; i < (before = list->n); i++)
      if (dt_cell_is_spare (self->cells[pixels[i]]) &&
          !dt_domain_is_ridge (self->domain, self->radius + pixels[i],
                               dt_cell_links (self->cells[pixels[i]]), CREST_SLOPE))
        dt_thinning_remove (self, pixels[i]);
}

/* A crest may be two pixels wide. Taking spare pixels from one side at a time narrows it, where
 * taking them in any order could eat it up from its end. */
static void
narrow (const DtThinning *self, DtArray *list)
{
  static const int sides[] = { 2, 6, 0, 4 };
  const guint32 *pixels = list->items;
  guint16 *cells = self->cells;

  for (int turn = 0, idle = 0; idle < 4; turn++)
    {
      idle++;
      for (gsize i = 0; i < list->n; i++)
        if (!(cells[pixels[i]] & 1u << sides[turn % 4]) && dt_cell_is_spare (cells[pixels[i]]))
          {
            cells[pixels[i]] |= DT_CELL_MARKED;
            idle = 0;
          }
      if (idle > 0)
        continue;

      for (gsize i = 0; i < list->n; i++)
        if (cells[pixels[i]] & DT_CELL_MARKED && dt_cell_is_spare (cells[pixels[i]]))
          dt_thinning_remove (self, pixels[i]);
      compact (self, list);
    }
}

/* Puts a pixel back, if that changes neither components nor holes. */
static gboolean
restore (const DtThinning *self, guint32 index)
{
  const int *offsets = self->domain->offsets;
  guint present = 0;

  for (guint links = dt_domain_find_links (self->domain, self->radius, index); links;
       links &= links - 1)
    if (self->cells[index + offsets[dt_first_link (links)]])
      present |= 1u << dt_first_link (links);
  if (!dt_cell_is_simple (present))
    return FALSE;

  self->cells[index] = present | DT_CELL_PRESENT;
  for (; present; present &= present - 1)
    self->cells[index + offsets[dt_first_link (present)]] |=
      1u << dt_opposite (dt_first_link (present));

  return TRUE;
}

/* Spurs leave dents where they met the line. This moves a pixel one step sideways, if the radius is
 * larger there and the line stays whole. Returns where the pixel is then. */
static guint32
climb (const DtThinning *self, guint32 index)
{
  guint links = dt_cell_links (self->cells[index]);

  for (int side = 0; side < 8 && links && !dt_cell_is_end (links); side += 2)
    {
      guint32 target = index + self->domain->offsets[side];

      if (dt_cell_is_simple (links | 1u << side) &&
          dt_domain_find_links (self->domain, self->radius, index) & ~links & 1u << side &&
          self->radius[target] > self->radius[index] && restore (self, target))
        {
          dt_thinning_remove (self, index);
          return target;
        }
    }

  return index;
}

static void
straighten (const DtThinning *self, DtArray *list)
{
  guint32 *pixels = list->items;

  for (gboolean moved = TRUE; moved;)
    {
      moved = FALSE;
      for (gsize i = 0; i < list->n; i++)
        {
          guint32 before = pixels[i];

          moved |= (pixels[i] = climb (self, before)) != before;
        }
      for (gsize i = 0; moved && i < list->n; i++)
        dt_thinning_tidy (self, pixels[i]);
      compact (self, list);
    }
}

gboolean
dt_thinning_run (const DtThinning *self, const DtComponent *component, GError **error)
{
  guint32 *pixels = dt_component_sort (component, self->radius, error);

  if (!pixels)
    return FALSE;

  for (guint32 i = 0; i < component->n_runs; i++)
    fill_cells (self, component->runs[i]);
  for (gsize i = 0; i < component->n_pixels; i++)
    if (!peel_pixel (self, pixels[i], component->scratch, error) ||
        !dt_component_report (component, i, error))
      return FALSE;

  component->pixels->n = component->n_pixels;
  compact (self, component->pixels);
  if (component->pixels->n == 1)
    return TRUE;

  sharpen (self, component->pixels);
  narrow (self, component->pixels);
  if (!dt_thinning_prune (self, component, error))
    return FALSE;

  compact (self, component->pixels);
  straighten (self, component->pixels);
  dt_thinning_trim (self, component);
  compact (self, component->pixels);
  return TRUE;
}

gboolean
dt_thinning_visit (DtThinning *self, DtComponentList *components, gboolean one_thread,
                   const DtControl *control, DtComponentFunc func, gpointer data, GError **error)
{
  DtControl measuring = dt_control_part (control, 0, 0.15);
  DtControl finding = dt_control_part (control, 0.15, 0.2);
  DtControl thinning = dt_control_part (control, 0.2, 1);
  g_autofree guint16 *cells = NULL;

  if (!(self->prune >= 0))
    return dt_refuse (error, _ ("The length to prune must be 0 or more."));

  if (!dt_domain_measure (self->domain, DT_OUTSIDE_FEATURE, DT_UNITS_LENGTH, &measuring,
                          self->radius, error) ||
      !(components->domain || dt_component_list_init (components, self->domain, &finding, error)))
    return FALSE;

  cells = dt_alloc (self->domain->n_pixels, sizeof *cells, error);
  self->cells = cells;
  return cells && dt_component_list_visit (components, one_thread, &thinning, func, data, error);
}

static gboolean
draw_component (const DtComponent *component, gpointer data, GError **error)
{
  const DtThinning *self = data;
  double unit = self->domain->unit;

  if (!dt_thinning_run (self, component, error))
    return FALSE;

  for (guint32 i = 0; i < component->n_runs; i++)
    for (DtPixelRun run = component->runs[i]; run.start < run.end; run.start++)
      self->radius[run.start] =
        self->cells[run.start] ? (float) (self->radius[run.start] * unit) : 0;

  return TRUE;
}

gboolean
dt_skeleton_draw (const DtShape *shape, double prune, float *radius, int *n_pruned, GError **error)
{
  g_auto (DtComponentList) components = { 0 };
  DtDomain domain;
  DtThinning self = { &domain, prune, radius, n_pruned };

  return DT_REQUIRE (shape && radius, error) && dt_domain_init (&domain, shape, error) &&
         dt_thinning_visit (&self, &components, FALSE, &shape->control, draw_component, &self,
                            error);
}

gboolean
dt_shape_centerline (const DtShape *shape, double prune, float *radius, GError **error)
{
  return dt_skeleton_draw (shape, prune, radius, NULL, error);
}
