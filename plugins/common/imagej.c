#include "imagej.h"

#include <math.h>
#include <string.h>

/* The first name of each is its usual symbol. ImageJ writes µ and Å as Java escapes. */
static const struct
{
  double millimeters;
  const char *names[10];
} units[] = {
  { 1e-7, { "angstrom", "angstroms", "å", "\\u00c5", "\\u212b" } },
  { 1e-6, { "nm", "nanometer", "nanometers", "nanometre", "nanometres" } },
  { 1e-3,
    { "um", "micron", "microns", "micrometer", "micrometers", "micrometre", "μm", "\\u00b5m",
      "\\u03bcm" } },
  { 1, { "mm", "millimeter", "millimeters", "millimetre", "millimetres" } },
  { 10, { "cm", "centimeter", "centimeters", "centimetre", "centimetres" } },
  { 25.4, { "inch", "inches", "in" } },
  { 1e3, { "m", "meter", "meters", "metre", "metres" } },
  { 1e6, { "km", "kilometer", "kilometers", "kilometre", "kilometres" } },
  { 0, { "", "pixel", "pixels", "px" } },
};

double
dt_unit_get_millimeters (const char *unit)
{
  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (g_str_equal (unit, units[i].names[0]))
      return units[i].millimeters;

  return 0;
}

/* A unit that we do not know is kept if it is one short word, since it is written to files again.
 */
static gboolean
read_unit (const char *text, char unit[DT_UNIT_NAME_SIZE])
{
  g_autofree char *folded = g_utf8_casefold (text, -1);

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (g_strv_contains (units[i].names, folded))
      text = units[i].names[0];

  for (const char *at = text; *at; at++)
    if (!g_ascii_isalpha (*at) || at - text >= DT_UNIT_NAME_SIZE - 1)
      return FALSE;

  g_strlcpy (unit, text, DT_UNIT_NAME_SIZE);
  return TRUE;
}

/* Returns the size of the number, or 0 if the text is not one. Some programs write a decimal comma,
 * and a negative spacing for slices in falling order. */
static double
read_size (char *text)
{
  char *end;
  double number = fabs (g_ascii_strtod (g_strdelimit (text, ",", '.'), &end));

  return *end == '\0' && isfinite (number) ? number : 0;
}

static int
read_count (char *text)
{
  double count = read_size (text);

  return (int) CLAMP (count, 1, G_MAXINT);
}

gboolean
dt_imagej_parse (const char *text, gsize length, DtImageJ *self)
{
  g_autofree char *ended = g_strndup (text, length);
  g_autofree char *valid = g_utf8_make_valid (ended, -1);
  g_auto (GStrv) lines = g_strsplit_set (valid, "\r\n", -1);
  char other_units[2][DT_UNIT_NAME_SIZE] = { "", "" };

  *self = (DtImageJ) { .channels = 1, .slices = 1, .frames = 1 };
  if (!g_str_has_prefix (valid, "ImageJ="))
    return FALSE;

  for (char **line = lines; *line; line++)
    {
      char *value = strchr (*line, '=');
      const char *key;

      if (!value)
        continue;

      *value++ = '\0';
      key = g_strstrip (*line);
      g_strstrip (value);
      if (g_str_equal (key, "unit"))
        self->has_odd_unit |= !read_unit (value, self->unit);
      else if (g_str_equal (key, "yunit") || g_str_equal (key, "zunit"))
        self->has_odd_unit |= !read_unit (value, other_units[*key == 'z']);
      else if (g_str_equal (key, "spacing"))
        self->spacing = read_size (value);
      else if (g_str_equal (key, "channels"))
        self->channels = read_count (value);
      else if (g_str_equal (key, "slices"))
        self->slices = read_count (value);
      else if (g_str_equal (key, "frames"))
        self->frames = read_count (value);
    }

  for (int i = 0; i < 2; i++)
    self->has_odd_unit |= *other_units[i] && !g_str_equal (other_units[i], self->unit);

  return TRUE;
}
