/* Each path remembers the source pixel at which it began, its origin. This file turns the origins
 * into Voronoi labels, and can extend the tiles to the middle of the walls. */

#include "tiles.h"

#include "core/solver/sites.h"
#include "gaps.h"

typedef struct
{
  const DtTerrain *terrain;
  const guint8 *gives; /* not 0 on the pixels that keep their tile, and pass it on */
} Filling;

static void
fill_band (DtReader *reader, int first, int n_rows, int worker, gpointer data)
{
  const Filling *filling = data;
  const DtTerrain *terrain = filling->terrain;

  for (int y = first; y < first + n_rows; y++)
    {
      const DtPoint *nearest = dt_reader_read (reader, y)->nearest;
      gsize start = dt_terrain_index (terrain, 0, y);

      for (int x = 0; x < terrain->width; x++)
        if (!filling->gives[start + x] && nearest[x].x != DT_NOWHERE)
          terrain->origins[start + x] =
            terrain->origins[dt_terrain_index (terrain, nearest[x].x, nearest[x].y)];
    }
}

static gboolean
fill_walls (const DtTerrain *terrain, const DtMaze *maze, const guint8 *ground, DtOptions options,
            GError **error)
{
  g_autofree guint8 *gives = dt_alloc (dt_terrain_area (terrain), 1, error);
  DtControl reading = dt_control_part (&options.control, 0.3, 1);
  g_autoptr (DtMap) map = NULL;

  if (!gives)
    return FALSE;

  for (int y = 0; y < terrain->height; y++)
    for (int x = 0; x < terrain->width; x++)
      {
        gsize i = dt_terrain_index (terrain, x, y);

        gives[i] = ground ? ground[i] == DT_GROUND_ROOM || terrain->distance[i] != DT_NO_WAY
                          : !dt_picture_row (&maze->walls, y)[x];
      }

  options.control = dt_control_part (&options.control, 0, 0.3);
  map = dt_map_new (&(DtPicture) { gives, terrain->width, terrain->height, terrain->width },
                    &options, DT_MAP_NEAREST, error);
  return map && dt_map_for_bands (map, &reading, fill_band, &(Filling) { terrain, gives }, error);
}

typedef struct
{
  const DtTerrain *terrain;
  const DtMaze *maze;
  const DtSites *sites; /* NULL if the start is the only source */
  DtMazeMap *map;
} Naming;

static guint32
find_label (const Naming *naming, DtPoint source)
{
  if (!naming->sites)
    return 1;

  return naming->maze->sources ? dt_sites_at (naming->sites, source.x, source.y)
                               : dt_labels_row (naming->maze->labels, source.y)[source.x];
}

static void
name_row (int y, int worker, gpointer data)
{
  const Naming *naming = data;
  const DtTerrain *terrain = naming->terrain;
  DtPoint source = { DT_NOWHERE, DT_NOWHERE };
  guint32 origin = 0;
  guint32 label = 0;

  for (gsize i = dt_terrain_index (terrain, 0, y); i < dt_terrain_index (terrain, 0, y + 1); i++)
    {
      if (terrain->origins[i] != origin)
        {
          origin = terrain->origins[i];
          source = origin ? dt_terrain_locate_origin (terrain, origin)
                          : (DtPoint) { DT_NOWHERE, DT_NOWHERE };
          label = origin ? find_label (naming, source) : 0;
        }
      if (naming->map->labels)
        naming->map->labels[i] = label;
      if (naming->map->nearest)
        naming->map->nearest[i] = source;
    }
}

gboolean
dt_lay_tiles (const DtTerrain *terrain, const DtMaze *maze, const guint8 *ground, DtSiteKind kind,
              DtMazeMap *map, GError **error)
{
  DtPadding padding = { terrain->width, terrain->height };
  DtOptions filling = dt_options_default ();
  DtControl counting = dt_control_part (&terrain->control, 0.6, 0.7);
  DtControl naming = dt_control_part (&terrain->control, 0.7, 1);
  g_autoptr (DtSites) sites = NULL;

  filling.control = dt_control_part (&terrain->control, 0, 0.6);
  if (maze->fill_walls && !fill_walls (terrain, maze, ground, filling, error))
    return FALSE;

  map->n_sites = map->largest_label = (guint32) map->n_sources;
  if (maze->sources || maze->labels)
    {
      sites = maze->sources ? dt_sites_new (maze->sources, &padding, kind, &counting, error)
                            : dt_sites_new_for_labels (maze->labels, &padding, &counting, error);
      if (!sites)
        return FALSE;

      map->n_sites = sites->groups.count;
      map->largest_label = maze->sources ? sites->groups.count : sites->largest_label;
    }

  return dt_parallel_rows (&naming, terrain->width, terrain->height, name_row,
                           &(Naming) { terrain, maze, sites, map }, error);
}
