/* Splits objects by a watershed on the distance.
 *
 * Pixels are taken from the largest radius down. One without an earlier neighbor starts a basin.
 * Where two basins meet, they become one unless both peaks stand more than `depth` above that level
 * (Grimaud 1992).
 *
 * A pixel between two basins does not simply go uphill, because that would bend the cut toward the
 * grid's directions. Each pixel remembers the disc that covers it most deeply, of its own and its
 * neighbors', and follows the neighbor that it has this from. So the cut is the straight line
 * between the two notches of the neck. In a volume the discs are balls, and the cut is a plane. */

#include "component-list.h"

#include "core/base/union-find.h"

/* A pixel has this in place of a basin before its turn. */
#define DRY G_MAXUINT32

/* The offset from a pixel to the center of its disc. */
typedef union
{
  struct
  {
    gint16 x;
    gint16 y;
  } flat;
  struct
  {
    signed x : 11;
    signed y : 11;
    signed z : 10;
  } deep;
} Offset;

typedef struct
{
  const DtDomain *domain;
  float depth;
  float *radius;

  /* The basins are disjoint sets of pixels, whose roots are their peaks. */
  guint32 *basins;
  Offset *to_discs;

  DtNeighborhood around;
  int offsets[26]; /* its steps as indices */
} Flood;

static inline DtVoxel
unpack (Offset offset, gboolean is_volume)
{
  return is_volume ? (DtVoxel) { offset.deep.x, offset.deep.y, offset.deep.z }
                   : (DtVoxel) { offset.flat.x, offset.flat.y };
}

/* An offset that does not fit becomes 0. */
static inline Offset
pack (DtVoxel to, gboolean is_volume)
{
  Offset offset =
    is_volume ? (Offset) { .deep = { to.x, to.y, to.z } } : (Offset) { { to.x, to.y } };
  DtVoxel kept = unpack (offset, is_volume);

  return kept.x == to.x && kept.y == to.y && kept.z == to.z ? offset : (Offset) { 0 };
}

static inline guint32
move (const DtDomain *domain, guint32 index, DtVoxel by)
{
  return index + ((guint32) by.z * domain->height + by.y) * domain->width + by.x;
}

/* In a picture the neighbors go round, which decides between equally good ones. */
static void
list_neighbors (Flood *flood)
{
  const DtDomain *domain = flood->domain;

  flood->around = dt_neighborhood (domain->depth > 1 ? 3 : 2, domain->connectivity);
  for (int i = 0, n = flood->around.n; i < n; i++)
    {
      if (domain->depth == 1)
        flood->around.steps[i] = (DtVoxel) { DT_STEP_X[i * 8 / n], DT_STEP_Y[i * 8 / n] };
      flood->offsets[i] = (int) move (domain, 0, flood->around.steps[i]);
    }
}

/* Merges the basins around a pixel that do not stand out enough. The highest is looked at first, so
 * that a low one cannot join two others. Returns a pixel of the basin that the pixel is to join:
 * the merged one, which it holds together, or else that of its @leader. */
static guint32
merge_basins (const Flood *flood, guint32 index, guint links, guint32 leader)
{
  const float *radius = flood->radius;
  guint32 peaks[26], highest = 0;
  int n = 0;

  for (; links; links &= links - 1, n++)
    {
      peaks[n] = dt_find_root (flood->basins, index + flood->offsets[dt_first_link (links)]);
      if (n == 0 || radius[peaks[n]] > radius[highest])
        highest = peaks[n];
    }

  for (int i = 0; i < n; i++)
    if (peaks[i] != highest && radius[peaks[i]] - radius[index] <= flood->depth)
      flood->basins[peaks[i]] = leader = highest;

  return leader;
}

/* Returns a bit for each neighbor that belongs to the same object, and has had its turn. */
static inline guint
find_earlier_links (const Flood *flood, guint32 index, gboolean is_volume)
{
  const DtDomain *domain = flood->domain;
  guint width = domain->width, height = domain->height, depth = domain->depth;
  guint row = index / width, x = index % width, z = is_volume ? row / height : 0,
        y = row - z * height;
  gboolean is_plain = x - 1 < width - 2 && y - 1 < height - 2 &&
                      (!is_volume || z - 1 < depth - 2) && width > 1 && height > 1 &&
                      (!domain->shape.labels || flood->radius[index] > 2 * domain->longer_side);
  guint earlier = 0;

  for (int i = 0; i < flood->around.n; i++)
    {
      DtVoxel step = flood->around.steps[i];

      if (is_plain ||
          (x + step.x < width && y + step.y < height && z + step.z < depth &&
           dt_domain_label_in_row (domain, x + step.x, row + step.y + step.z * height) ==
             dt_domain_label_in_row (domain, x, row)))
        earlier |= (guint) (flood->basins[index + flood->offsets[i]] != DRY) << i;
    }

  return earlier;
}

G_ALWAYS_INLINE static inline void
flood_pixel (const Flood *flood, guint32 index, gboolean is_volume)
{
  const DtDomain *domain = flood->domain;
  guint earlier = find_earlier_links (flood, index, is_volume);
  float size_x = (float) domain->size_x, size_y = (float) domain->size_y,
        size_z = (float) domain->size_z;
  float own = flood->radius[index], best = -INFINITY;
  guint32 any = 0, all = G_MAXUINT32, leader = index;
  DtVoxel to_best = { 0 };

  for (guint links = earlier; links; links &= links - 1)
    {
      int i = dt_first_link (links);
      guint32 neighbor = index + flood->offsets[i];
      DtVoxel step = flood->around.steps[i], to = unpack (flood->to_discs[neighbor], is_volume);
      int x = to.x + step.x, y = to.y + step.y, z = is_volume ? to.z + step.z : 0;
      float radius = flood->radius[move (domain, index, (DtVoxel) { x, y, z })];
      float power = radius * radius - (x * size_x) * (x * size_x) - (y * size_y) * (y * size_y) -
                    (is_volume ? (z * size_z) * (z * size_z) : 0);
      gboolean is_better = power > best;

      any |= flood->basins[neighbor];
      all &= flood->basins[neighbor];
      leader = is_better ? neighbor : leader;
      to_best = (DtVoxel) { is_better ? x : to_best.x, is_better ? y : to_best.y,
                            is_better ? z : to_best.z };
      best = is_better ? power : best;
    }

  flood->to_discs[index] = best < own * own ? (Offset) { 0 } : pack (to_best, is_volume);
  if (earlier && any != all)
    leader = merge_basins (flood, index, earlier, leader);
  flood->basins[index] = earlier ? dt_find_root (flood->basins, leader) : index;
}

static gboolean
flood_component (const DtComponent *component, gpointer data, GError **error)
{
  const Flood *flood = data;
  const guint32 *order = dt_component_sort (component, flood->radius, error);

  if (!order)
    return FALSE;

  for (gsize i = 0; i < component->n_pixels; i++)
    {
      guint32 index = order[component->n_pixels - 1 - i];

      /* The constant lets the compiler drop the third axis from a picture's loop. */
      if (flood->domain->depth > 1)
        flood_pixel (flood, index, TRUE);
      else
        flood_pixel (flood, index, FALSE);
      if (!dt_component_report (component, i, error))
        return FALSE;
    }

  for (guint32 i = 0; i < component->n_runs; i++)
    for (DtPixelRun run = component->runs[i]; run.start < run.end; run.start++)
      flood->basins[run.start] = dt_find_root (flood->basins, run.start);

  return TRUE;
}

/* Replaces each pixel's peak by the number of its piece. @numbers has room for every pixel. */
static guint32
number_pieces (gsize n_pixels, guint32 *basins, guint32 *numbers)
{
  guint32 count = 0;

  memset (numbers, 0, n_pixels * sizeof *numbers);
  for (gsize i = 0; i < n_pixels; i++)
    {
      if (basins[i] != DRY && !numbers[basins[i]])
        numbers[basins[i]] = ++count;
      basins[i] = basins[i] == DRY ? 0 : numbers[basins[i]];
    }

  return count;
}

gboolean
dt_shape_split (const DtShape *shape, double depth, guint32 *labels, guint32 *count, GError **error)
{
  g_auto (DtComponentList) components = { 0 };
  g_autofree float *radius = NULL;
  g_autofree gpointer to_discs = NULL;
  DtControl measuring, finding, flooding;
  DtDomain domain;
  Flood flood;

  if (!DT_REQUIRE (shape && labels && count, error) ||
      !dt_domain_init_with_depth (&domain, shape, error))
    return FALSE;
  if (!(depth >= 0))
    return dt_refuse (error, _ ("The depth of a neck must be 0 or more."));

  measuring = dt_control_part (&shape->control, 0, 0.1);
  finding = dt_control_part (&shape->control, 0.1, 0.15);
  flooding = dt_control_part (&shape->control, 0.15, 1);
  memset (labels, 0xff, domain.n_pixels * sizeof *labels);
  if (!(radius = dt_alloc (domain.n_pixels, sizeof *radius, error)) ||
      !dt_domain_measure (&domain, DT_OUTSIDE_IGNORE, DT_UNITS_LENGTH, &measuring, radius, error) ||
      !dt_component_list_init (&components, &domain, &finding, error) ||
      !(to_discs = dt_alloc (domain.n_pixels, sizeof (Offset), error)))
    return FALSE;

  flood = (Flood) { &domain, (float) (depth * domain.longer_side), radius, labels, to_discs };
  list_neighbors (&flood);
  if (!dt_component_list_visit (&components, FALSE, &flooding, flood_component, &flood, error))
    return FALSE;

  *count = number_pieces (domain.n_pixels, labels, to_discs);
  return TRUE;
}
