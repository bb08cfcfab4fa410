#include "tiles.h"

#include "properties.h"

#include "core/map/map.h"

/* A pair of neighbors is not listed again while it is among about this many recent ones. */
#define RECENT_BITS 12

/* The tiles get their sites' labels, or else the numbers of their components. */
static gboolean
find_tiles (const DtDomain *domain, const DtControl *control, DtVolumeTiles *tiles, GError **error)
{
  DtControl preparing = dt_control_part (control, 0, 0.3),
            reading = dt_control_part (control, 0.3, 1);
  DtOptions options = dt_domain_get_options (domain, domain->depth > 1 ? control : &preparing);
  g_autofree DtRegion *region =
    dt_region_new (&domain->shape.picture, domain->shape.labels, domain->depth, error);
  g_autoptr (DtMap) map = NULL;

  if (!region)
    return FALSE;

  options.sites =
    domain->connectivity == DT_CONNECTIVITY_4 ? DT_SITES_COMPONENTS_4 : DT_SITES_COMPONENTS;
  if (domain->depth > 1)
    return region->labels
             ? dt_label_volume_voronoi (
                 &(DtLabelVolume) { region->labels, domain->depth, domain->size_z }, &options,
                 tiles, error)
             : dt_volume_voronoi (&(DtVolume) { region->pictures, domain->depth, domain->size_z },
                                  &options, tiles, error);

  map = region->labels ? dt_map_new_for_labels (region->labels, DT_LABELS_OUTSIDE, &options,
                                                DT_MAP_VORONOI, error)
                       : dt_map_new (region->pictures, &options, DT_MAP_VORONOI, error);
  return map && dt_map_store (map, (DtMapArrays) { tiles->distance, NULL, tiles->labels }, &reading,
                              error);
}

guint32 *
dt_object_list_draw_tiles (const DtObjectList *list, float *distances, const DtControl *control,
                           GError **error)
{
  const DtDomain *domain = &list->domain;
  g_autofree guint32 *tiles = dt_alloc (domain->n_pixels, sizeof *tiles, error);
  guint32 site = 0, object = 0;

  if (!tiles ||
      !find_tiles (domain, control, &(DtVolumeTiles) { distances, .labels = tiles }, error))
    return NULL;

  for (gsize i = 0; i < domain->n_pixels; i++)
    {
      if (tiles[i] != site)
        {
          site = tiles[i];
          object = list->count == 1 ? 1 : dt_object_list_find (list, site);
        }
      tiles[i] = object;
    }

  return g_steal_pointer (&tiles);
}

/* The first is the lower. */
typedef struct
{
  guint32 first;
  guint32 second;
} Pair;

static inline gboolean
add_pair (DtArray *pairs, Pair *recent, guint32 a, guint32 b, GError **error)
{
  Pair pair = { MIN (a, b) - 1, MAX (a, b) - 1 };
  Pair *seen = recent + ((pair.first * 40503u + pair.second) * 2654435761u >> (32 - RECENT_BITS));

  if (seen->first == pair.first && seen->second == pair.second)
    return TRUE;

  *seen = pair;
  return dt_array_append (pairs, &pair, sizeof pair, error);
}

/* Also counts the pixels of each tile. */
static gboolean
list_pairs (const DtDomain *domain, const guint32 *tiles, double *sizes, DtArray *pairs,
            GError **error)
{
  Pair recent[1 << RECENT_BITS] = { { 0 } };
  gssize width = domain->width;

  for (int row = 0; row < domain->height * domain->depth; row++)
    {
      const guint32 *own = tiles + row * width, *above = row % domain->height ? own - width : own;
      const guint32 *before = row >= domain->height ? own - width * domain->height : own;

      for (gssize x = 0, start = 0; x < width; start = x)
        {
          guint32 tile = own[x];

          for (; x < width && own[x] == tile; x++)
            if ((above[x] != tile && !add_pair (pairs, recent, tile, above[x], error)) ||
                (before[x] != tile && !add_pair (pairs, recent, tile, before[x], error)))
              return FALSE;
          if (x < width && !add_pair (pairs, recent, tile, own[x], error))
            return FALSE;

          sizes[tile - 1] += (double) (x - start);
        }
    }

  return TRUE;
}

/* Groups the pairs by their first objects. A second object is then new to a group unless it was
 * last seen in that same group. */
static gboolean
count_pairs (const DtArray *array, guint32 n, double *counts, GError **error)
{
  const Pair *pairs = array->items;
  g_autofree gsize *starts = dt_alloc_zeroed (n + 1, sizeof *starts, error);
  g_autofree guint32 *seen_in = starts ? dt_alloc_zeroed (n, sizeof *seen_in, error) : NULL;
  g_autofree guint32 *seconds = seen_in ? dt_alloc (array->n, sizeof *seconds, error) : NULL;

  if (!seconds)
    return FALSE;

  for (gsize i = 0; i < array->n; i++)
    starts[pairs[i].first]++;
  for (gsize i = 0; i < n; i++)
    starts[i + 1] += starts[i];
  for (gsize i = 0; i < array->n; i++)
    seconds[--starts[pairs[i].first]] = pairs[i].second;

  for (guint32 first = 0; first < n; first++)
    for (gsize i = starts[first]; i < starts[first + 1]; i++)
      {
        gboolean is_new = seen_in[seconds[i]] != first + 1;

        seen_in[seconds[i]] = first + 1;
        counts[seconds[i]] += is_new;
        counts[first] += is_new;
      }

  return TRUE;
}

gboolean
dt_measure_tiles (DtMeasures *self, const DtControl *control, GError **error)
{
  const DtObjectList *list = &self->list;
  double *areas = self->of[DT_MEASURE_TILE_AREA];
  g_autofree guint32 *tiles = NULL;
  g_auto (DtArray) pairs = { 0 };

  if (list->count == 0)
    return TRUE;
  if (!(tiles = dt_object_list_draw_tiles (list, NULL, control, error)) ||
      !list_pairs (&list->domain, tiles, areas, &pairs, error))
    return FALSE;

  for (guint32 i = 0; i < list->count; i++)
    {
      self->of[DT_MEASURE_TILE_VOLUME][i] = dt_domain_get_volume (&list->domain, areas[i]);
      areas[i] = dt_domain_get_area (&list->domain, areas[i]);
    }

  return count_pairs (&pairs, list->count, self->of[DT_MEASURE_NEIGHBORS], error);
}
