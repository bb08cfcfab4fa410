/* How each view's state looks, and what lies under a point of its slide. */

#pragma once

#include "design.h"
#include "pairs.h"
#include "slide.h"
#include "steps.h"
#include "tiles.h"

void dt_steps_draw (const DtSlide *slide, const DtSteps *steps);
void dt_design_draw (const DtSlide *slide, const DtDesign *design);
void dt_tiles_draw (const DtSlide *slide, const DtTiles *tiles);
void dt_pairs_draw (const DtSlide *slide, const DtPairs *pairs);

/* The part of dt_steps_draw() that shows what the present step compares. */
void dt_steps_draw_workings (const DtSlide *slide, const DtSteps *steps, DtBox box);

/* Each returns FALSE if there is nothing at (@x, @y). */
gboolean dt_steps_find_cell (const DtSteps *steps, double x, double y, DtPoint *cell);
gboolean dt_tiles_find_pixel (double x, double y, DtPoint *pixel);
gboolean dt_pairs_find (double x, double y, int *a, int *b);
