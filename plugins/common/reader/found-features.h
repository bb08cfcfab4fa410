/* What the reader has found in a layer. */

#pragma once

#include "plugins/common/notice.h"
#include "plugins/common/settings.h"
#include "plugins/common/source.h"
#include "core/base/box.h"

typedef struct
{
  DtPicture picture; /* of the first slice; the bytes of the others follow it */
  int depth;
  guint8 least_feature; /* the smallest byte of a feature: 1, or 128 for coverage */
  DtFeatures kind;      /* what was read in the end; never DT_FEATURES_AUTO */
  gboolean inverted;
  DtSide side;             /* for a detected shape: whether it is the darker or the lighter side */
  gboolean is_ambiguous;   /* the other side may as well be the shape */
  gboolean is_photograph;  /* it was detected in a picture that has grain */
  gboolean has_numbers;    /* the layer's values are numbers, which must not be mixed */
  gboolean by_alpha;       /* the features are the pixels that are opaque */
  gboolean is_blank;       /* no pixel is a feature */
  gboolean is_full;        /* every pixel is one */
  const char *why_no_edge; /* for either of those: the cause and the way out, translated; or NULL */

  DtBox inside; /* the photograph without its margins, if it has any; else empty */

  /* The features along the edge have a color that is mixed with the background's. */
  gboolean has_mixed_colors;

  guint32 *labels;            /* of a label image, or NULL; `inverted` does not change them */
  gboolean has_signed_labels; /* they are gint32 in truth */
  DtNotice notice;
} DtFeatureMap;

static inline gsize
dt_feature_map_count_pixels (const DtFeatureMap *map)
{
  return map->picture.stride * map->picture.height * map->depth;
}

/* Returns a label of the shape as the file has it, which may be negative. */
static inline double
dt_label_to_number (const DtFeatureMap *features, guint32 label)
{
  return features->has_signed_labels ? (double) (gint32) label : (double) label;
}
