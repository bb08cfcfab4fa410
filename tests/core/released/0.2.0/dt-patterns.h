/* This header draws the test pictures of Borgefors 1986 and Grevera 2007.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS
#pragma GCC visibility push(default)

typedef enum
{
  DT_PATTERN_POINT,         /* one point at (width / 2, height / 2) */
  DT_PATTERN_THREE_POINTS,  /* three points that cut one pixel off from the rest of its tile */
  DT_PATTERN_SCATTER,       /* normally distributed points, with a deviation of 0.20 of each side */
  DT_PATTERN_TIGHT_SCATTER, /* the same with a deviation of 0.05 */
  DT_PATTERN_LETTER,        /* the letter F */
  DT_PATTERN_KERNEL_POINTS, /* twelve random points, no two of which touch */
} DtPattern;

typedef struct
{
  const char *name;  /* the name for scripts */
  const char *label; /* the name for people; translate it in the domain "distance-tools" */
  int least_width;
  int least_height;
  const char *purpose; /* a sentence or two; translate them like the label */
} DtPatternInfo;

/* Describes a DtPattern. Returns NULL for a number past the last pattern. */
const DtPatternInfo *dt_pattern_get (int pattern);

/* Says whether a pattern can be drawn at this size. */
gboolean dt_pattern_check (DtPattern pattern, int width, int height, GError **error);

/* Returns @width × @height bytes, 1 on features and 0 elsewhere. The same @seed gives the same
 * picture. Free it with g_free(). */
guint8 *dt_pattern_draw (DtPattern pattern, int width, int height, guint32 seed, GError **error);

#pragma GCC visibility pop
G_END_DECLS
