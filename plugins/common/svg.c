#include "svg.h"

static gboolean
add_text (DtArray *svg, const char *text, GError **error)
{
  return dt_array_extend (svg, text, strlen (text), 1, error);
}

/* Numbers have decimal points in every locale. */
static gboolean
add_number (DtArray *svg, const char *before, double number, GError **error)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  return add_text (svg, before, error) &&
         add_text (svg, g_ascii_formatd (text, sizeof text, "%.10g", round (number * 1e4) / 1e4),
                   error);
}

/* In SVG whole numbers lie on the corners of pixels. */
static gboolean
add_point (DtArray *svg, const char *before, DtXY point, GError **error)
{
  return add_number (svg, before, point.x + 0.5, error) &&
         add_number (svg, ",", point.y + 0.5, error);
}

static gboolean
add_stroke (DtArray *svg, DtStroke stroke, GError **error)
{
  gboolean added = add_point (svg, "\nM", stroke.anchors->at, error);

  for (gsize i = 1; added && i < stroke.n + stroke.closed; i++)
    added = add_point (svg, " C", stroke.anchors[i - 1].after, error) &&
            add_point (svg, " ", stroke.anchors[i % stroke.n].before, error) &&
            add_point (svg, " ", stroke.anchors[i % stroke.n].at, error);

  return added && add_text (svg, stroke.closed ? " Z" : stroke.n == 1 ? " h0" : "", error);
}

char *
dt_svg_new (const DtLines *lines, DtBox page, DtXY millimeters, GError **error)
{
  static const char end[] = "\"/>\n</svg>\n";
  gboolean is_print = millimeters.x > 0;
  DtXY scale = is_print ? millimeters : (DtXY) { 1, 1 };
  g_autofree char *start =
    g_strdup_printf ("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"%d %d %d %d\" width=\"",
                     page.left, page.top, dt_box_width (page), dt_box_height (page));
  g_auto (DtArray) svg = { 0 };
  gboolean added =
    add_number (&svg, start, dt_box_width (page) * scale.x, error) &&
    add_number (&svg, is_print ? "mm\" height=\"" : "\" height=\"", dt_box_height (page) * scale.y,
                error) &&
    add_text (&svg, is_print ? "mm\" preserveAspectRatio=\"none\">\n" : "\">\n", error) &&
    add_text (&svg, "<path fill=\"none\" stroke=\"black\" stroke-linecap=\"round\" d=\"", error);

  for (guint i = 0; added && i < dt_lines_count (lines); i++)
    added = add_stroke (&svg, dt_lines_get (lines, i), error);

  return added && dt_array_extend (&svg, end, sizeof end, 1, error) ? g_steal_pointer (&svg.items)
                                                                    : NULL;
}
