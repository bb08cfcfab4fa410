#include "object-columns.h"

#include <glib/gi18n-lib.h>

#define UNIT ((guint64) 1 << DT_N_MEASURES)
#define OF_VOLUMES                                                                                 \
  (DT_MEASURE (VOLUME) | DT_MEASURE (Z) | DT_MEASURE (DISC_Z) | DT_MEASURE (TILE_VOLUME))
#define NOT_OF_VOLUMES (DT_MEASURE (AREA) | DT_MEASURE (TILE_AREA) | DT_MEASURES_OF_PICTURES)

const DtColumn dt_object_columns[DT_N_MEASURES + 2] = {
  { "label", N_ ("Label"), N_ ("Its value in a label image, or else its number in raster order"),
    DT_COLUMN_WHOLE },
  { "area", N_ ("Area"), N_ ("The area of its pixels") },
  { "volume", N_ ("Volume"), N_ ("The volume of its voxels") },
  { "x", N_ ("X"), N_ ("Its centroid, from the center of the top left pixel") },
  { "y", N_ ("Y"), N_ ("Its centroid, from the center of the top left pixel") },
  { "z", N_ ("Z"), N_ ("Its centroid, from the bottom layer") },
  { "diameter", N_ ("Diameter"), N_ ("The diameter of the largest disc that fits in it") },
  { "disc-x", N_ ("Disc X"), N_ ("The center of its largest disc") },
  { "disc-y", N_ ("Disc Y"), N_ ("The center of its largest disc") },
  { "disc-z", N_ ("Disc Z"), N_ ("The center of its largest disc") },
  { "thickness", N_ ("Thickness"), N_ ("The mean thickness of its pixels") },
  { "length", N_ ("Length"), N_ ("The length of its center line, with all branches") },
  { "nearest", N_ ("Nearest"), N_ ("The label of the nearest other object"), DT_COLUMN_WHOLE },
  { "gap", N_ ("Gap"),
    N_ (
      "The least distance from one of its pixels to one of that object's, between their centers") },
  { "neighbors", N_ ("Neighbors"), N_ ("The number of Voronoi tiles that border on its own"),
    DT_COLUMN_WHOLE },
  { "on-border", N_ ("On border"), N_ ("1 if it touches a side of the layer, and else 0"),
    DT_COLUMN_WHOLE },
  [DT_MEASURE_PERIMETER] = { "perimeter", N_ ("Perimeter"),
                             N_ ("The length of its edge, with that of its holes, by Crofton's "
                                 "formula") },
  { "equivalent-diameter", N_ ("Equivalent diameter"),
    N_ ("The diameter of a disc of its area, or of a ball of its volume") },
  { "feret-max", N_ ("Largest Feret"), N_ ("The largest distance across it") },
  { "feret-min", N_ ("Least Feret"), N_ ("The narrowest slot that it would pass through") },
  { "major-axis", N_ ("Major axis"), N_ ("The length of the ellipse that has its second moments") },
  { "minor-axis", N_ ("Minor axis"), N_ ("The width of the ellipse that has its second moments") },
  { "angle", N_ ("Angle"),
    N_ ("The direction of its major axis, in degrees counterclockwise from the right") },
  { "circularity", N_ ("Circularity"),
    N_ ("4π times its area over the square of its perimeter: 1 for a disc") },
  { "solidity", N_ ("Solidity"), N_ ("The share of its convex hull that it fills") },
  { "holes", N_ ("Holes"), N_ ("The number of its holes"), DT_COLUMN_WHOLE },
  [DT_MEASURE_LONGEST_PATH] = { "longest-path", N_ ("Longest path"),
                                N_ ("Its length from tip to tip, along the center line") },
  { "ends", N_ ("Ends"), N_ ("The number of free ends of its center line"), DT_COLUMN_WHOLE },
  { "junctions", N_ ("Junctions"),
    N_ ("The number of places where its center line forks or crosses itself"), DT_COLUMN_WHOLE },
  { "branches", N_ ("Branches"), N_ ("The number of stretches between its ends and junctions"),
    DT_COLUMN_WHOLE },
  { "thickness-sd", N_ ("Thickness SD"), N_ ("The standard deviation of its pixels' thickness") },
  { "thickness-min", N_ ("Thinnest"), N_ ("The least thickness of any of its pixels") },
  { "thickness-max", N_ ("Thickest"), N_ ("The largest thickness of any of its pixels") },
  { "centroid-nearest", N_ ("Nearest centroid"),
    N_ ("The label of the object whose centroid is nearest to its own"), DT_COLUMN_WHOLE },
  { "centroid-distance", N_ ("Centroid distance"),
    N_ ("The distance from its centroid to the nearest other one") },
  { "tile-area", N_ ("Tile area"), N_ ("The area of its Voronoi tile") },
  { "tile-volume", N_ ("Tile volume"), N_ ("The volume of its Voronoi tile") },
  [DT_MEASURE_INTENSITY] = DT_INTENSITY_COLUMNS,
  { "other-label", N_ ("Other label"),
    N_ ("The other layer's object that its centroid lies in, or else is nearest to"),
    DT_COLUMN_WHOLE },
  { "other-distance", N_ ("Distance to other"),
    N_ ("The distance from its centroid to the edge of that object, which is negative inside") },
  { "other-gap", N_ ("Gap to other"),
    N_ ("The least distance from one of its pixels to one of the other layer's shape") },
  [DT_N_MEASURES] = DT_UNIT_COLUMN,
};

static guint64
find_possible (gboolean is_volume)
{
  return (2 * UNIT - 1) & ~(is_volume ? NOT_OF_VOLUMES : OF_VOLUMES);
}

/* Returns the set of the columns that @name stands for, which is empty if it is unknown. An area
 * and its volume stand for each other. */
static guint64
find_named (const char *name)
{
  guint64 set = 0;

  for (int i = 0; i <= DT_N_MEASURES; i++)
    set |= (guint64) g_str_equal (name, dt_object_columns[i].name) << i;

  set |= set & DT_MEASURES (AREA, VOLUME) ? DT_MEASURES (AREA, VOLUME) : 0;
  set |= set & DT_MEASURES (TILE_AREA, TILE_VOLUME) ? DT_MEASURES (TILE_AREA, TILE_VOLUME) : 0;
  return set;
}

const char *
dt_object_column_fit (const char *name, gboolean is_volume)
{
  guint64 named = find_named (name), fitting = named & find_possible (is_volume);

  return !named ? name : fitting ? dt_object_columns[__builtin_ctzll (fitting)].name : NULL;
}

static void
add (DtColumnChoice *self, guint64 set)
{
  for (set &= ~self->set; set; set &= set - 1)
    {
      self->list[self->n] = __builtin_ctzll (set);
      self->set |= (guint64) 1 << self->list[self->n++];
    }
}

static gboolean
refuse_name (const char *name, guint64 possible, GError **error)
{
  g_autoptr (GString) names = g_string_new ("all");
  g_autofree char *shown = g_strdelimit (g_utf8_make_valid (name, -1), "{}", '?');

  for (; possible; possible &= possible - 1)
    g_string_append_printf (names, ", %s", dt_object_columns[__builtin_ctzll (possible)].name);

  return dt_refuse (error, _ ("There is no column “%s”. For {columns}, choose from: %s."), shown,
                    names->str);
}

gboolean
dt_column_choice_parse (DtColumnChoice *self, const char *names, gboolean is_volume,
                        gboolean has_other, GError **error)
{
  g_auto (GStrv) words = g_strsplit_set (names ? names : "", ",; \t\n", -1);
  guint64 possible = find_possible (is_volume);
  guint64 lacking = has_other ? 0 : DT_MEASURES_OF_NUMBERS | DT_MEASURES_OF_OTHER;

  *self = (DtColumnChoice) { 0 };
  for (char **word = words; *word; word++)
    {
      guint64 one = find_named (*word);

      if (g_str_equal (*word, "all"))
        add (self, possible & ~lacking);
      else if (**word && !one)
        return refuse_name (*word, possible, error);
      else if (**word && !(one & possible))
        return dt_refuse (error,
                          is_volume ? _ ("A volume has no column “%s”. Take it out of {columns}, "
                                         "or turn off {volume=false}.")
                                    : _ ("Only a volume has the column “%s”. Take it out of "
                                         "{columns}, or turn on {volume=true}."),
                          *word);
      else if (one & lacking)
        return dt_refuse (error,
                          _ ("The column “%s” needs a second layer. Choose one as {other}. It may "
                             "be the same layer."),
                          *word);
      else
        add (self, one & possible);
    }

  if (self->n == 0)
    add (self, (DT_MEASURES (LABEL, ON_BORDER) | UNIT) & possible);
  return TRUE;
}

const DtColumn *
dt_column_choice_intern (const DtColumnChoice *self)
{
  static GData *interned;
  DtColumn columns[DT_N_MEASURES + 2] = { 0 }, *kept;
  char key[DT_N_MEASURES + 2] = "";

  for (int i = 0; i < self->n; i++)
    {
      columns[i] = dt_object_columns[self->list[i]];
      key[i] = (char) ('0' + self->list[i]);
    }

  /* Of two threads that make the same list at once, the first one's is kept. */
  kept = g_memdup2 (columns, (self->n + 1) * sizeof *columns);
  if (!g_datalist_id_replace_data (&interned, g_quark_from_string (key), NULL, kept, NULL, NULL))
    g_free (kept);
  return g_datalist_get_data (&interned, key);
}
