/* A field is what the ways spread over. beams.c spreads them in straight lines, and steps.c by the
 * steps of a mask. */

#pragma once

#include "core/base/base.h"
#include "core/include/dt-geodesic.h"

/* A place is the center of a pixel, or the corner at its lower right. Its number is twice the
 * pixel's index, plus 1 for the corner. No way bends at the last pixel's corner. */
typedef guint32 DtPlace;

#define DT_NO_PLACE G_MAXUINT32

/* Both arrays hold the place that a way comes from, and have an item for each pixel. */
struct DtWays
{
  int width;
  int height;
  DtPlace *to_pixel;  /* a source comes from itself */
  DtPlace *to_corner; /* NULL for a mask, whose ways bend only at centers */
};

DtWays *dt_ways_new (int width, int height, gboolean has_corners, GError **error);

/* A pixel whose distance has its sign bit set is closed: no way enters it. A wall has −∞, and an
 * open pixel has +∞ until it is reached. Ways start at the seeds. Those are the open pixels at
 * distance 0, and the closed pixels that hold the negative of a distance. */
typedef struct
{
  int width;
  int height;
  float *distance;
  guint32 *origins; /* dt_field_origin() of where each pixel's way begins; may be NULL */
  DtWays *ways;     /* may be NULL */

  DtControl control;
  gsize n_waiting; /* the open pixels that had not been reached at the start */
  gsize n_reached; /* about this many of them have been reached since */
} DtField;

static inline gboolean
dt_is_closed (float distance)
{
  return signbit (distance) != 0;
}

static inline gsize
dt_field_area (const DtField *field)
{
  return (gsize) field->width * field->height;
}

static inline gsize
dt_field_index (const DtField *field, int x, int y)
{
  return (gsize) y * field->width + x;
}

static inline gboolean
dt_field_has (const DtField *field, int x, int y)
{
  return (guint) x < (guint) field->width && (guint) y < (guint) field->height;
}

/* Sources are numbered from 1, column after column. So the lower number wins a tie. */
static inline guint32
dt_field_origin (const DtField *field, int x, int y)
{
  return (guint32) x * field->height + y + 1;
}

static inline DtPoint
dt_field_locate_origin (const DtField *field, guint32 origin)
{
  return (DtPoint) { (int) ((origin - 1) / field->height), (int) ((origin - 1) % field->height) };
}

/* Says whether a way from a seed could gain anything by going to this pixel. */
static inline gboolean
dt_field_is_waiting (const DtField *field, int x, int y)
{
  return dt_field_has (field, x, y) && field->distance[dt_field_index (field, x, y)] > 0;
}

typedef gboolean (*DtSeedFunc) (int x, int y, gpointer data, GError **error);

/* Calls @func for each seed that has a waiting neighbor. */
gboolean dt_field_for_seeds (const DtField *field, DtSeedFunc func, gpointer data, GError **error);

/* Reports the share of the waiting pixels that have been reached as the progress. */
gboolean dt_field_report (const DtField *field, GError **error);

/* The engines report after about this many pixels of work. */
#define DT_FIELD_WORK_PER_REPORT (1 << 16)

/* These give each open pixel the length of its shortest way from the seeds. */
gboolean dt_spread_beams (DtField *field, double spacing_x, double spacing_y, GError **error);
gboolean dt_spread_steps (DtField *field, const DtMask *mask, GError **error);
