#include "color-list.h"

#include "core/include/dt-work.h"
#include "formats.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* These are the names of CSS. GEGL's parser is not used, because it only warns of an unknown name,
 * and still returns a color. */
static const char names[] =
  " aqua=0ff black=000 blue=00f brown=a52a2a cyan=0ff fuchsia=f0f gold=ffd700 gray=808080"
  " green=008000 grey=808080 indigo=4b0082 lime=0f0 magenta=f0f maroon=800000 navy=000080"
  " olive=808000 orange=ffa500 pink=ffc0cb purple=800080 red=f00 silver=c0c0c0 teal=008080"
  " transparent=0000 violet=ee82ee white=fff yellow=ff0";

gboolean
dt_color_parse (const char *text, double *color)
{
  g_autofree char *word = g_ascii_strdown (text, -1);
  g_autofree char *key = g_strdup_printf (" %s=", word);
  const char *named = strstr (names, key), *digits = named ? named + strlen (key) : word + 1;
  gsize n = named || *word == '#' ? strspn (digits, "0123456789abcdef") : 0, step = n > 4 ? 2 : 1;

  if ((n != 3 && n != 4 && n != 6 && n != 8) || (!named && digits[n]))
    return FALSE;

  color[3] = 1;
  for (gsize i = 0; i < n; i += step)
    color[i / step] =
      (16 * g_ascii_xdigit_value (digits[i]) + g_ascii_xdigit_value (digits[i + step - 1])) / 255.0;

  return TRUE;
}

/* A stop without a place gets NaN. */
static gboolean
parse_stop (const char *text, DtStop *stop)
{
  g_autofree char *word = g_strdup (text);
  char *number = word + strcspn (word, " \t"), *end = number;

  stop->place = *number ? g_ascii_strtod (number, &end) / 100 : NAN;
  if (*number && !(stop->place >= 0 && stop->place <= 1 && g_str_equal (g_strstrip (end), "%")))
    return FALSE;

  *number = '\0';
  return dt_color_parse (word, stop->color);
}

gboolean
dt_color_list_parse (const char *text, DtColorList *list, GError **error)
{
  g_auto (GStrv) items = g_strsplit (text, ",", -1);
  DtStop *stops = list->stops;

  list->n = (int) g_strv_length (items);
  if (list->n < 1 || list->n > DT_MAX_STOPS)
    return dt_refuse (error, _ ("List from 1 to %d colors in {colors}."), DT_MAX_STOPS);

  for (int i = 0; i < list->n; i++)
    if (!parse_stop (g_strstrip (items[i]), &stops[i]))
      return dt_refuse (error,
                        _ ("“%s” in {colors} is not a color with a place from 0%% to 100%%. Write "
                           "them as in: red, #ffcc00 30%%, #ffcc0000."),
                        g_strdelimit (items[i], "{}", '?'));

  stops->place = isnan (stops->place) ? 0 : stops->place;
  for (int i = 1; i < list->n; i++)
    {
      int next = i;

      while (next < list->n - 1 && isnan (stops[next].place))
        next++;
      if (isnan (stops[i].place))
        stops[i].place =
          (fmin (stops[next].place, 1) + (next - i) * stops[i - 1].place) / (next - i + 1);
      stops[i].place = MAX (stops[i].place, stops[i - 1].place);
    }

  return TRUE;
}

char *
dt_color_list_to_text (const DtColorList *list)
{
  GString *text = g_string_new (NULL);
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  for (const DtStop *stop = list->stops; stop < list->stops + list->n; stop++)
    {
      g_string_append (text, stop > list->stops ? ", #" : "#");
      for (int c = 0; c < (stop->color[3] < 1 ? 4 : 3); c++)
        g_string_append_printf (text, "%02x", (int) lround (255 * CLAMP (stop->color[c], 0, 1)));
      g_string_append_printf (text, " %s%%",
                              g_ascii_formatd (number, sizeof number, "%.8g", 100 * stop->place));
    }

  return g_string_free (text, FALSE);
}

static gboolean
is_clear_black (const DtStop *stop)
{
  return stop->color[0] + stop->color[1] + stop->color[2] + stop->color[3] == 0;
}

/* “transparent” is clear black, but a color that fades into it must not darken. */
void
dt_color_list_mix (const DtColorList *list, double place, double *color)
{
  const DtStop *from = list->stops, *to = from;
  double share;

  while (to < list->stops + list->n - 1 && to->place <= place)
    from = to++;

  share = place >= to->place    ? 1
          : place > from->place ? (place - from->place) / (to->place - from->place)
                                : 0;
  for (int c = 0; c < 4; c++)
    {
      double first = (c < 3 && is_clear_black (from) ? to : from)->color[c];

      color[c] = first + share * ((c < 3 && is_clear_black (to) ? from : to)->color[c] - first);
    }
}

void
dt_color_buttons_write (GObject *config, const char *text)
{
  static const char *const counts[] = { "two", "three", "four", "five", "six" };
  char color_name[] = "color-1", place_name[] = "place-1";
  DtColorList list;

  if (!dt_color_list_parse (text, &list, NULL) || list.n < 2 || list.n > DT_N_COLOR_BUTTONS)
    return;

  g_object_set (config, "colors-of-buttons", text, "color-count", counts[list.n - 2], NULL);
  for (int i = 0; i < list.n; i++, color_name[6]++, place_name[6]++)
    {
      g_autoptr (GObject) color = G_OBJECT (dt_gegl_color_new (list.stops[i].color));

      g_object_set (config, color_name, color, place_name, 100 * list.stops[i].place, NULL);
    }
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  double first = ((const DtStop *) a)->place, second = ((const DtStop *) b)->place;

  return (first > second) - (first < second);
}

const char *
dt_color_buttons_read (GObject *operation)
{
  char color_name[] = "color-1", place_name[] = "place-1";
  g_autoptr (GArray) stops = g_array_new (FALSE, TRUE, sizeof (DtStop));
  g_autofree char *text = NULL;
  DtColorList list;

  g_object_get (operation, "color-count", &list.n, NULL);
  for (int i = 0; i < list.n; i++, color_name[6]++, place_name[6]++)
    {
      g_autoptr (GObject) color = NULL;
      DtStop stop = { 0 };

      g_object_get (operation, color_name, &color, place_name, &stop.place, NULL);
      if (color)
        dt_gegl_color_read (color, stop.color);
      stop.place /= 100;
      g_array_append_val (stops, stop);
    }

  g_array_sort (stops, compare_places);
  memcpy (list.stops, stops->data, list.n * sizeof (DtStop));
  text = dt_color_list_to_text (&list);
  return g_intern_string (text);
}
