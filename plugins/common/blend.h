#pragma once

#include <gegl.h>

/* Brings @result into @base as far as @selection says. All three have the same extent, and the
 * first two the same format. Values mix as they are stored, and wholly selected or unselected
 * pixels keep every bit. */
void dt_blend_by_selection (GeglBuffer *base, GeglBuffer *result, GeglBuffer *selection);
