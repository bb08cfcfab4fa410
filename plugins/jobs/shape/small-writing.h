/* Tells small writing from other shapes. Its shortest strokes are no larger than the bumps of a
 * rough edge, so the default pruning removes them too. */

#pragma once

#include "core/include/dt-shape.h"

/* This value of `prune` keeps those strokes. */
#define DT_WRITING_PRUNE 1

/* Says whether the shape is several small, thin objects that lose a part of their center lines to
 * the default pruning. It looks at one band of rows, which is too quick to need progress. */
gboolean dt_find_small_writing (const DtShape *shape, gboolean *is_writing, GError **error);
