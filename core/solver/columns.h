/* This index gives the nearest seed in each pixel's own column, for any row. It takes 3 bits a
 * pixel. */

#pragma once

#include "solver.h"

#include "core/kernels/kernels.h"

/* Each array has a row for every DT_WORD_ROWS rows of the picture. */
typedef struct
{
  gsize stride;
  guint32 *words; /* a bit for each seed */
  gint32 *above;  /* the row of the last seed above the word */
  gint32 *below;  /* the row of the first seed below the word */
  gpointer block;
} DtColumns;

gboolean dt_columns_init (DtColumns *columns, const DtPicture *seeds, const DtControl *control,
                          GError **error);
void dt_columns_clear (DtColumns *columns);

/* Returns the words that hold row @y. */
DtWordRow dt_columns_word (const DtColumns *columns, int y);

/* Returns the row of the first seed at or below (@x, @y), or at least DT_COLUMN_FAR if there is
 * none. */
int dt_columns_next (const DtColumns *columns, int x, int y);
