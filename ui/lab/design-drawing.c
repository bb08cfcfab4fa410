/* This draws the slide of "Design a Mask": the mask's circle, its error map, and its error curve
 * among those of other masks. */

#include "chart.h"
#include "drawing.h"

#include "core/metric/weights.h"

#define N_DIRECTIONS 720
#define N_MAP_PIXELS (DT_ERROR_MAP_SIDE * DT_ERROR_MAP_SIDE)

static const DtSlideBox circle_box = { DT_SLIDE_MARGIN, DT_SLIDE_TOP + 22, 204, 204 };
static const DtSlideBox map_box = { DT_SLIDE_MARGIN, DT_SLIDE_TOP + 256, 204, 204 };
static const DtSlideBox chart_box = { 390, DT_SLIDE_TOP + 22, 590, 306 };
static const DtSlideBox legend_box = { 340, DT_SLIDE_TOP + 382, 640, 81 };

static void
draw_title (const DtSlide *slide, DtSlideBox box, const char *title)
{
  dt_slide_text (slide, (DtTextStyle) { DT_FONT_SMALL, DT_INK_TEXT, .max_width = 300 }, box.x,
                 box.y - 13, "%s", title);
}

/* There is one more mask than there are colored inks, so the last is drawn like text. */
static DtInk
get_ink (const DtDesignMask *mask)
{
  return DT_INK_BLUE + mask->color < DT_N_INKS ? DT_INK_BLUE + mask->color : DT_INK_TEXT;
}

static void
draw_circle (const DtSlide *slide, const DtDesignMask *mask)
{
  const DtWeights *weights = &mask->weights;
  double x = dt_box_middle_x (circle_box);
  double y = dt_box_middle_y (circle_box);
  double shortest = MIN (1, MIN (dt_mask_length (weights, 1, 0),
                                 dt_mask_length (weights, G_SQRT2 / 2, G_SQRT2 / 2) * G_SQRT2));
  double radius = 0.47 * circle_box.width * shortest;

  draw_title (slide, circle_box, _ ("Its “circle”, over the true one"));
  cairo_arc (slide->cr, x, y, radius, 0, 2 * G_PI);
  dt_slide_set_ink (slide, DT_INK_FAINT, 0.25);
  cairo_fill (slide->cr);

  for (int i = 0; i < N_DIRECTIONS; i++)
    {
      double angle = 2 * G_PI * i / N_DIRECTIONS;
      double reach = radius / dt_mask_length (weights, cos (angle), sin (angle));

      cairo_line_to (slide->cr, x + reach * cos (angle), y + reach * sin (angle));
    }
  cairo_close_path (slide->cr);
  dt_slide_stroke (slide, get_ink (mask), 2.5, 0);
  dt_slide_dot (slide, x, y, 3, DT_INK_TEXT);
}

static void
draw_error_map (const DtSlide *slide, const DtDesign *design)
{
  g_autofree DtColor *colors = g_new (DtColor, N_MAP_PIXELS);
  DtSlideBox bar = { map_box.x + map_box.width + 10, map_box.y, 12, map_box.height };
  double largest = MAX (design->maxdiff.size * DT_ERROR_MAP_RADIUS, 1e-9);

  for (int i = 0; i < N_MAP_PIXELS; i++)
    colors[i] = dt_ramp_color (0.5 + 0.5 * design->error_map[i] / largest, TRUE);
  dt_slide_pixels (slide, map_box, colors, DT_ERROR_MAP_SIDE, DT_ERROR_MAP_SIDE);

  for (int i = 0; i < DT_ERROR_MAP_SIDE; i++)
    colors[i] = dt_ramp_color (1 - i / (DT_ERROR_MAP_SIDE - 1.0), TRUE);
  dt_slide_pixels (slide, bar, colors, 1, DT_ERROR_MAP_SIDE);

  for (int sign = -1; sign <= 1; sign++)
    dt_slide_text (slide, (DtTextStyle) { DT_FONT_SMALL, DT_INK_FAINT, .max_width = 70 },
                   bar.x + bar.width + 5, dt_box_middle_y (bar) - sign * (bar.height / 2 - 8), "%s",
                   dt_number_text (sign * largest, 2).text);

  dt_slide_text (slide, (DtTextStyle) { DT_FONT_SMALL, DT_INK_TEXT, .max_width = 300 }, map_box.x,
                 map_box.y - 13, _ ("Error in pixels, out to %d"), DT_ERROR_MAP_RADIUS);
}

static double
error_at (double slope, gconstpointer weights)
{
  return dt_mask_error (weights, slope);
}

/* Draws a curve and its line in the legend. Entry 0 is the user's mask, which is thick and solid.
 */
static void
draw_curve (const DtSlide *slide, const DtChart *chart, const DtDesignMask *mask, int entry)
{
  DtInk ink = get_ink (mask);
  int dashes = entry == 0 ? 0 : 1 + mask->color;
  DtSlideBox line = dt_box_cell (legend_box, 2, 3, entry / 3, entry % 3);
  double width = entry == 0 ? 4 : 2.5;
  double y = dt_box_middle_y (line);

  dt_chart_draw_curve (slide, chart, error_at, &mask->weights, 0, 1, ink, width, dashes);
  cairo_move_to (slide->cr, line.x, y);
  cairo_rel_line_to (slide->cr, 34, 0);
  dt_slide_stroke (slide, ink, width, dashes);
  dt_slide_text (slide,
                 (DtTextStyle) { DT_FONT_SMALL + 1, DT_INK_TEXT, 0, entry == 0, line.width - 50 },
                 line.x + 42, y, "%s: %.4f", entry == 0 ? _ ("This mask") : mask->name.text,
                 dt_mask_maxdiff (&mask->weights).size);
}

static void
draw_curves (const DtSlide *slide, const DtDesign *design)
{
  DtChart chart = { chart_box, 0, 1 };
  double largest = design->maxdiff.size;
  int entry = 0;

  for (int i = 0; i < design->n_compared; i++)
    largest = fmax (largest, dt_mask_maxdiff (&design->compared[i].weights).size);

  chart.top = 1.12 * largest;
  chart.bottom = -chart.top;
  dt_chart_draw_axes (slide, &chart, _ ("y / M, from along the axis to along the diagonal"),
                      _ ("Error at the pixel (M, y), as a share of M"));

  for (int i = 0; i < design->n_compared; i++)
    if (design->compared[i].color != design->mask.color)
      draw_curve (slide, &chart, &design->compared[i], ++entry);
  draw_curve (slide, &chart, &design->mask, 0);

  dt_slide_dot (slide, dt_chart_x (&chart, design->maxdiff.slope),
                dt_chart_y (&chart, design->maxdiff.error), 7, get_ink (&design->mask));
}

static void
draw_problem (const DtSlide *slide, const DtDesign *design, const char *title)
{
  dt_slide_heading (slide, title, "");
  dt_slide_paragraph (slide, (DtTextStyle) { DT_FONT_LARGE + 4, DT_INK_ORANGE },
                      (DtSlideBox) { 140, 200, 720, 240 }, "%s", design->problem->message);
}

static const char *
describe_errors (const DtWeights *weights)
{
  gboolean is_long = FALSE;
  gboolean is_short = FALSE;

  /* These slopes include those of all steps, where a mask is shortest. */
  for (int i = 0; i <= N_DIRECTIONS; i++)
    {
      double error = dt_mask_error (weights, (double) i / N_DIRECTIONS);

      is_long |= error > 1e-6;
      is_short |= error < -1e-6;
    }

  if (!is_short)
    return _ ("This mask never measures too short, so its “circle” lies within the true one.");
  if (!is_long)
    return _ ("This mask never measures too long, so its “circle” lies around the true one.");
  return _ ("This mask measures too long in some directions, and too short in others.");
}

void
dt_design_draw (const DtSlide *slide, const DtDesign *design)
{
  g_autofree char *title = g_strdup_printf (_ ("Mask %s"), design->mask.name.text);
  g_autofree char *maxdiff =
    g_strdup_printf (_ ("maxdiff %.4f, at %.1f°"), design->maxdiff.size, design->maxdiff.angle);
  g_autofree char *explanation = NULL;
  g_autofree char *caption = NULL;

  if (design->problem)
    {
      draw_problem (slide, design, title);
      return;
    }

  dt_slide_heading (slide, title, maxdiff);
  draw_circle (slide, &design->mask);
  draw_error_map (slide, design);
  draw_curves (slide, design);

  explanation = dt_weights_explain (&design->mask.weights);
  caption = g_strjoin (
    " ", describe_errors (&design->mask.weights),
    explanation ? explanation
                : _ ("The dot marks the largest error, which the best weights make least."),
    NULL);
  dt_slide_caption (slide, DT_INK_TEXT, caption);
}
