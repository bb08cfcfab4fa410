/* "Step by Step": the grid, with the present step laid over it. */

#include "drawing.h"

typedef enum
{
  SHOW_WHOLE,
  SHOW_PIXELS,
  SHOW_EXACT,
  SHOW_ERROR,
  N_SHOWS
} Show;

typedef struct
{
  const DtSlide *slide;
  const DtSteps *steps;
  DtBox box;
  Show show;
  gboolean large;
} Grid;

static const DtBox large_box = { DT_SLIDE_MARGIN, DT_SLIDE_TOP, 672, 432 };

static const struct
{
  const char *name;
  const char *sentence;
} sentences[] = {
  { "two-pass",
    N_ ("Each pixel takes the least of its own value and its neighbors’ values plus their weights. "
        "Half the mask goes forward over the picture, then the other half goes back.") },
  { "parallel", N_ ("All pixels at once add the weights to their neighbors’ values of the last "
                    "iteration, and take the least. It ends when an iteration changes nothing.") },
  { "dijkstra", N_ ("The waiting pixel with the least value is final. It offers its value plus a "
                    "weight to each neighbor, and those that gain by it join the queue.") },
  { "grassfire", N_ ("A fire starts on the features and spreads one pixel in each iteration. A "
                     "pixel’s distance is the time at which it catches fire.") },
  { "bailey",
    N_ (
      "First each row finds its own nearest feature. Seen from a column, each row then gives a "
      "parabola, and a stack keeps those that are lowest somewhere ahead: the result is exact.") },
  { "yamada", N_ ("All pixels at once measure to the features that their neighbors pointed at in "
                  "the last iteration, and point at the nearest. The result is exact.") },
  { "sed-4", N_ ("Each pixel measures to the features that its four neighbors point at, and points "
                 "at the nearest. Each row is swept three times, going down and again going up.") },
  { "sed-8", N_ ("Each pixel measures to the features that its eight neighbors point at. It errs "
                 "only where no neighbor points at its own nearest feature.") },
  { "sed-8-improved", N_ ("Like 8SED, but the diagonal neighbors are looked at during the sweeps "
                          "along the row, and not before them.") },
  { "dead-reckoning",
    N_ ("Two passes compare sums like a chamfer mask. But a pixel that gains takes over its "
        "neighbor’s feature, and measures the true distance to it.") },
  { "dijkstra-dead-reckoning",
    N_ ("The nearest waiting pixel offers its distance plus a step. A neighbor that gains takes "
        "over its feature, and measures the true distance to it.") },
};

static double
wrong_tint (const DtSlide *slide)
{
  return slide->dark ? 0.5 : 0.33;
}

static DtBox
small_box (Show show)
{
  int row = (int) show / 2;

  return (DtBox) { DT_SLIDE_MARGIN + show % 2 * 484, DT_SLIDE_TOP + 22 + row * 235, 476, 207 };
}

static DtBox
cell_box (const Grid *grid, DtPoint at)
{
  return dt_box_cell (grid->box, DT_STEPS_WIDTH, DT_STEPS_HEIGHT, at.x, at.y);
}

static DtNumberText
number_of (const Grid *grid, const DtStepsCell *cell, double value)
{
  double pixels = dt_steps_in_pixels (grid->steps, value);
  int decimals = grid->large || cell->exact < 9 ? 2 : 1;

  switch (grid->show)
    {
    case SHOW_WHOLE:
      return dt_number_text (dt_steps_in_whole_units (grid->steps, value), decimals);
    case SHOW_PIXELS:
      return dt_number_text (pixels, decimals);
    case SHOW_EXACT:
      return dt_number_text (cell->exact, decimals);
    default:
      return isfinite (value) ? dt_number_text (pixels - cell->exact, 2) : (DtNumberText) { "" };
    }
}

/* An arrow from the middle of one cell towards another's, short of both by @gap. */
static void
draw_link (const Grid *grid, DtPoint from, DtPoint to, double gap, DtInk ink)
{
  DtBox start = cell_box (grid, from);
  DtBox end = cell_box (grid, to);
  double angle = atan2 (end.y - start.y, end.x - start.x);

  dt_slide_arrow (grid->slide, dt_box_middle_x (start) + gap * cos (angle),
                  dt_box_middle_y (start) + gap * sin (angle),
                  dt_box_middle_x (end) - gap * cos (angle),
                  dt_box_middle_y (end) - gap * sin (angle), ink, 3);
}

/* The offer in which a cell is the neighbor, if any. */
static const DtOffer *
find_offer (const DtTraceStep *step, DtPoint at)
{
  for (const DtOffer *offer = step->offers; offer < step->offers + step->n_offers; offer++)
    if (memcmp (&at, &step->at, sizeof at) != 0 &&
        (memcmp (&offer->from, &at, sizeof at) == 0 || memcmp (&offer->to, &at, sizeof at) == 0))
      return offer;

  return NULL;
}

static void
draw_cell (const Grid *grid, DtPoint at, const DtOffer *offer)
{
  const DtSlide *slide = grid->slide;
  const DtStepsCell *cell = &grid->steps->cells[at.y][at.x];
  gboolean is_feature = grid->steps->features[at.y][at.x];
  gboolean has_arrow = grid->large && cell->seed.x != DT_NOWHERE;
  gboolean has_weight = grid->large && offer && grid->steps->metric != DT_LAB_EUCLIDEAN;
  DtBox box = cell_box (grid, at);
  double x = dt_box_middle_x (box);
  double y = dt_box_middle_y (box);
  DtTextStyle style = { grid->large ? DT_FONT_PLAIN + 1 : DT_FONT_SMALL + 1, DT_INK_TEXT, 0.5,
                        .max_width = box.width - 3 };

  /* In parallel iteration, a neighbor counts with the value that it had before this one. */
  double value =
    offer && memcmp (&offer->from, &at, sizeof at) == 0 && !has_arrow ? offer->base : cell->value;
  DtNumberText number = number_of (grid, cell, value);

  /* Numbers with decimals need smaller type. */
  if (grid->show != SHOW_WHOLE || strlen (number.text) > 3)
    style.size -= 3;

  if (is_feature)
    dt_slide_fill_box (slide, box, DT_INK_TEXT, 0.9);
  else if (offer)
    dt_slide_fill_box (slide, box, DT_INK_BLUE, 0.22);
  else if (grid->steps->marks_wrong && grid->show != SHOW_EXACT &&
           dt_steps_is_wrong (grid->steps, cell))
    dt_slide_fill_box (slide, box, DT_INK_ORANGE, wrong_tint (slide));
  else if (isfinite (value) || grid->show == SHOW_EXACT)
    dt_slide_fill_box (slide, box, DT_INK_FAINT, 0.12);
  dt_slide_frame_box (slide, box, DT_INK_RULE, 1);

  style.ink = is_feature                                     ? DT_INK_PAPER
              : isfinite (value) || grid->show == SHOW_EXACT ? DT_INK_TEXT
                                                             : DT_INK_FAINT;
  dt_slide_text (slide, style, x, y + (has_arrow ? -6 : has_weight ? 4 : 0), "%s", number.text);

  if (has_arrow)
    {
      double angle = atan2 (cell->seed.y - at.y, cell->seed.x - at.x);

      dt_slide_arrow (slide, x - 9 * cos (angle), y + 13 - 9 * sin (angle), x + 9 * cos (angle),
                      y + 13 + 9 * sin (angle), DT_INK_FAINT, 1.5);
    }

  if (has_weight)
    dt_slide_text (slide, (DtTextStyle) { 13, is_feature ? DT_INK_PAPER : DT_INK_BLUE, 0, TRUE },
                   box.x + 3, box.y + 9, "+%s", number_of (grid, cell, offer->weight).text);
}

static void
draw_step (const Grid *grid, const DtTraceStep *step)
{
  for (const DtOffer *offer = step->offers; offer < step->offers + step->n_offers; offer++)
    {
      dt_slide_frame_box (grid->slide, cell_box (grid, offer->from), DT_INK_BLUE, 2);
      dt_slide_frame_box (grid->slide, cell_box (grid, offer->to), DT_INK_BLUE, 2);
    }

  dt_slide_frame_box (grid->slide, cell_box (grid, step->at), DT_INK_BLUE, grid->large ? 5 : 3);

  for (const DtOffer *offer = step->offers; grid->large && offer < step->offers + step->n_offers;
       offer++)
    if (dt_steps_is_winner (step, offer))
      {
        if (offer->seed.x != DT_NOWHERE)
          draw_link (grid, offer->to, offer->seed, 14, DT_INK_GREEN);
        else
          draw_link (grid, offer->from, offer->to, 13, DT_INK_GREEN);
      }
}

static void
draw_grid (const Grid *grid)
{
  const DtSteps *steps = grid->steps;
  DtTraceStep step = dt_steps_current (steps);
  gboolean shows_step =
    grid->show < SHOW_EXACT && steps->position > 0 && steps->position < steps->n_steps;

  for (DtPoint at = { 0, 0 }; at.y < DT_STEPS_HEIGHT; at.y++)
    for (at.x = 0; at.x < DT_STEPS_WIDTH; at.x++)
      draw_cell (grid, at, shows_step ? find_offer (&step, at) : NULL);

  if (shows_step)
    draw_step (grid, &step);
  if (steps->cursor.x != DT_NOWHERE)
    dt_slide_frame_box (grid->slide, cell_box (grid, steps->cursor), DT_INK_PURPLE, 4);
}

static const char *
title_of (const DtSteps *steps, Show show)
{
  const char *titles[N_SHOWS] = { steps->compares_squares ? _ ("Squared distance")
                                                          : _ ("Mask units"),
                                  _ ("Pixels"), _ ("True distance"), _ ("Error") };

  return titles[show];
}

static void
draw_key (const DtSlide *slide, const DtSteps *steps, Show show)
{
  DtTextStyle style = { DT_FONT_SMALL, DT_INK_TEXT, .max_width = 170 };
  double y = large_box.y + large_box.height + 19;

  dt_slide_text (slide, style, large_box.x, y, "%s", title_of (steps, show));
  if (steps->marks_wrong)
    {
      style.max_width = 450;
      dt_slide_fill_box (slide, (DtBox) { 212, y - 8, 16, 16 }, DT_INK_ORANGE, wrong_tint (slide));
      dt_slide_text (slide, style, 236, y, _ ("Final, but not the true distance: %d"),
                     dt_steps_count_wrong (steps));
    }
}

static void
draw_heading (const DtSlide *slide, const DtSteps *steps)
{
  int pass = dt_steps_current (steps).pass;
  g_autofree char *method =
    g_strdup_printf ("%s · %s", _ (steps->algorithm->label), dt_lab_metric_label (steps->metric));
  g_autofree char *place = NULL;

  if (steps->n_steps == 0)
    place = g_strdup ("");
  else if (steps->position == 0)
    place = g_strdup (_ ("Start"));
  else if (steps->position == steps->n_steps)
    place = g_strdup_printf (_ ("Done, at step %d"), steps->n_steps);
  else
    place = g_strdup_printf (_ ("%d. %s · step %d of %d"), pass + 1,
                             _ (dt_trace_get_pass_label (steps->trace, pass)), steps->position,
                             steps->n_steps);

  dt_slide_heading (slide, method, place);
}

void
dt_steps_draw (const DtSlide *slide, const DtSteps *steps)
{
  draw_heading (slide, steps);
  for (gsize i = 0; i < G_N_ELEMENTS (sentences); i++)
    if (g_str_equal (sentences[i].name, steps->algorithm->name))
      dt_slide_caption (slide, DT_INK_TEXT, _ (sentences[i].sentence));

  if (steps->numbers != DT_NUMBERS_SIDE_BY_SIDE)
    {
      Show show = steps->numbers == DT_NUMBERS_WHOLE ? SHOW_WHOLE : SHOW_PIXELS;

      draw_grid (&(Grid) { slide, steps, large_box, show, TRUE });
      draw_key (slide, steps, show);
      dt_steps_draw_workings (slide, steps,
                              (DtBox) { 712, DT_SLIDE_TOP, 268, DT_SLIDE_BOTTOM - DT_SLIDE_TOP });
      return;
    }

  for (Show show = 0; show < N_SHOWS; show++)
    {
      DtBox box = small_box (show);

      dt_slide_text (slide, (DtTextStyle) { DT_FONT_SMALL + 1, DT_INK_TEXT, 0, TRUE }, box.x,
                     box.y - 12, "%s", title_of (steps, show));
      draw_grid (&(Grid) { slide, steps, box, show });
    }
}

gboolean
dt_steps_find_cell (const DtSteps *steps, double x, double y, DtPoint *cell)
{
  for (Show show = 0; show < N_SHOWS; show++)
    if (dt_box_find_cell (steps->numbers == DT_NUMBERS_SIDE_BY_SIDE ? small_box (show) : large_box,
                          DT_STEPS_WIDTH, DT_STEPS_HEIGHT, x, y, cell))
      return TRUE;

  return FALSE;
}
