/* The test pictures of Borgefors 1986 and Grevera 2007.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS

typedef enum
{
  DT_PATTERN_POINT,         /* at (width / 2, height / 2) */
  DT_PATTERN_THREE_POINTS,  /* that leave one pixel cut off from the rest of its tile */
  DT_PATTERN_SCATTER,       /* normal, with a deviation of 0.20 of each side */
  DT_PATTERN_TIGHT_SCATTER, /* the same with 0.05 */
  DT_PATTERN_LETTER,        /* an F */
  DT_PATTERN_KERNEL_POINTS, /* twelve at random, no two of which touch */
} DtPattern;

typedef struct
{
  const char *name;  /* for scripts */
  const char *label; /* for people; translate it in the domain "distance-tools" */
  int least_width;
  int least_height;
  const char *purpose; /* a sentence or two, to translate like the label */
} DtPatternInfo;

/* Describes a DtPattern: returns NULL past the last. */
const DtPatternInfo *dt_pattern_get (int pattern);

/* Says whether a pattern can be drawn at this size. */
gboolean dt_pattern_check (DtPattern pattern, int width, int height, GError **error);

/* Returns @width × @height bytes, 1 on features and 0 elsewhere. The same @seed gives the same
 * picture. Free it with g_free(). */
guint8 *dt_pattern_draw (DtPattern pattern, int width, int height, guint32 seed, GError **error);

G_END_DECLS
