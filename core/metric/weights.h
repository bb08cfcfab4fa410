/* These are the questions about weights that the public headers do not answer. */

#pragma once

#include "core/base/base.h"

/* Each weight is the cost of one of these steps, and of its mirror images. */
extern const DtPoint dt_weight_steps[DT_MAX_WEIGHTS];

/* Says whether the options have weights whose shortest paths turn back along an axis. */
gboolean dt_options_zigzag (const DtOptions *options);

/* Says whether every step is a corner of the mask's "circle", or lies on one of its sides. */
gboolean dt_weights_are_convex (const DtWeights *weights);

/* Says whether a shortest path may take the step of a weight. */
gboolean dt_weights_take_step (const DtWeights *weights, int index);

/* Returns a translated sentence on what the weights amount to, or NULL if they are as usual. */
char *dt_weights_explain (const DtWeights *weights);
