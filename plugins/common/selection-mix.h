/* Limits a result to the selection. */

#pragma once

#include <gegl.h>

/* Mixes @result into @base, each pixel as far as it is selected. All three have the same extent.
 * Values mix as @base stores them, and wholly selected or unselected pixels keep every bit. */
void dt_mix_by_selection (GeglBuffer *base, GeglBuffer *result, GeglBuffer *selection);
