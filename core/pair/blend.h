/* This is the inside of a blend. Both keys' signed distances lie on one grid, on which their
 * centroids meet to the nearest pixel. The grid travels over the picture as time goes on. */

#pragma once

#include "border.h"

#include "core/subpixel/search.h"

/* Drawing a pixel reads the distances up to this far around it. */
#define DT_BLEND_APRON 3

/* No edge comes this near to a patch that is not measured. */
#define DT_BLEND_CLEARANCE (DT_BLEND_APRON + 1)

/* Within a patch, a distance differs by less than this from that of its middle pixel. */
#define DT_PATCH_REACH 6

typedef enum
{
  DT_BLOCK_OUTSIDE, /* it is well outside both keys, and so outside every shape between them */
  DT_BLOCK_INSIDE,
  DT_BLOCK_MIXED,    /* only the patches that an edge can touch are measured */
  DT_BLOCK_MEASURED, /* it is mixed, and all its patches are measured */
} DtBlockKind;

struct DtBlend
{
  int width; /* of the keys */
  int height;
  double travel[2];
  DtPoint shift; /* the travel in whole pixels */

  DtPoint corner; /* of the grid, in the first key */
  int n_columns;  /* of blocks, whose side is DT_EDGE_BLOCK */
  int n_rows;
  guint8 *kinds;      /* a DtBlockKind for each block */
  float *fields[2];   /* they are true distances where an edge can run, and have the right sign near
                         there */
  gpointer memory[2]; /* the fields lie in it */

  /* The keys overlap too little for a plain mix. blend-frame.h says what is done instead. */
  gboolean by_squares;
  float peaks[2];
  double areas[2];
};

static inline gsize
dt_blend_get_stride (const DtBlend *blend)
{
  return (gsize) blend->n_columns * DT_EDGE_BLOCK;
}

/* Returns the part of the grid that has an apron and is in the picture, once the grid has moved
 * by @move. */
static inline DtBox
dt_blend_get_drawn (const DtBlend *blend, DtPoint move)
{
  DtBox grid = { 0, 0, blend->n_columns * DT_EDGE_BLOCK, blend->n_rows * DT_EDGE_BLOCK };
  DtBox picture = dt_box_move ((DtBox) { 0, 0, blend->width, blend->height },
                               -blend->corner.x - move.x, -blend->corner.y - move.y);

  return dt_box_intersect (dt_box_grow (grid, -DT_BLEND_APRON), picture);
}

/* Returns the kind of the block that has a pixel of the grid. */
static inline DtBlockKind
dt_blend_get_kind (const DtBlend *blend, int x, int y)
{
  return blend->kinds[(gsize) (y / DT_EDGE_BLOCK) * blend->n_columns + x / DT_EDGE_BLOCK];
}

/* Fills in the kinds, the fields and `by_squares` from the two @keys on the grid. The fields are
 * true @everywhere if that is asked for. Only keys that @travel are ever mixed by squares. */
gboolean dt_blend_measure (DtBlend *blend, const DtPicture keys[2], gboolean everywhere,
                           gboolean travel, DtControl control, GError **error);

/* Writes a distance for each key. No mix by squares comes near a pixel that is that far outside
 * both. The blend must have been measured for a plain mix. */
void dt_blend_find_reaches (const DtBlend *blend, float reaches[2]);

/* Refuses keys that cannot be read, or that differ in size. */
static inline gboolean
dt_keys_check (const DtPicture *a, const DtPicture *b, GError **error)
{
  return dt_picture_check (a, error) && dt_picture_check (b, error) &&
         ((a->width == b->width && a->height == b->height) ||
          dt_refuse (error, _ ("The keys must all have the same size.")));
}
