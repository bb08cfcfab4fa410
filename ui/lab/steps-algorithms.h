/* This is what "Step by Step" knows about the algorithms beyond the core's own table. */

#pragma once

#include "core/include/dt.h"

/* Lists the algorithms that report their steps. Returns NULL past the last one. */
const DtAlgorithm *dt_steps_get_algorithm (int index);

/* Returns a translated explanation of how the algorithm works, or NULL if the lab has none. */
const char *dt_steps_get_caption (const DtAlgorithm *algorithm);

/* Says whether the algorithm changes all pixels at once in each iteration. */
gboolean dt_steps_is_parallel (const DtAlgorithm *algorithm);
