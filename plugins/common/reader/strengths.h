/* A pixel's strength is how far it differs from the background, from 0 to 255. These functions look
 * at the strengths of a layer, to find the level from which a pixel belongs to the shape. */

#pragma once

#include "core/include/dt.h"

/* The rows of all slices, one after another. */
typedef struct
{
  guint8 *values;
  int width;
  int n_rows;
  gsize counts[256]; /* their histogram */
} DtStrengths;

/* What the edges look like where a row leaves a background of exactly 0. */
typedef struct
{
  gboolean are_hard; /* they have no anti-aliasing */
  int weakest_ink;   /* the least strength of a flat area behind a sharp edge, or 0 for none */
} DtEdges;

DtEdges dt_strengths_survey_edges (const DtStrengths *strengths);

/* Counts the pixels with a strength from @first to @last. */
gsize dt_strengths_count (const DtStrengths *strengths, int first, int last);

/* Finds the strength of the shape's ink, and the level halfway between that and the background,
 * which has this much @noise. The strengths must not all be 0. */
void dt_strengths_find_level (const DtStrengths *strengths, double noise, gboolean is_grainy,
                              int *level, int *ink);

/* For a shape of several inks: turns each strength into the share of the pixel that its own ink
 * covers, so that the level becomes 128 and the ink 255. */
gboolean dt_strengths_equalize (DtStrengths *strengths, int weakest_ink, const DtControl *control,
                                GError **error);

/* Removes single pixels that noise has pushed across the level. */
gboolean dt_strengths_despeckle (DtStrengths *strengths, int level, int ink,
                                 const DtControl *control, GError **error);
