/* A checked shape, its pixels' neighbors, and the distances inside it. */

#pragma once

#include "core/include/dt-shape.h"
#include "core/region/components.h"

/* A pixel's index is row × width + x, and the rows of a volume are counted through all its slices.
 * Lengths are counted in the shortest side of a pixel, so that their squares are whole numbers if
 * the pixels are square. */
typedef struct
{
  DtShape shape;
  int width;
  int height;
  int depth; /* 1 for a picture */
  gsize n_pixels;
  DtConnectivity connectivity;
  double unit;   /* that shortest side, in the unit of the spacing */
  double size_x; /* a pixel's width */
  double size_y;
  double size_z; /* 1 for a picture */
  double longer_side;

  /* The steps to the eight neighbors, in the order of DT_STEP_X: as indices and as lengths. */
  int offsets[8];
  float lengths[8];
} DtDomain;

/* A set of directions is a byte with a bit for each. */
#define DT_ALL_LINKS 0xffu

static inline int
dt_first_link (guint links)
{
  return __builtin_ctz (links);
}

/* The first refuses a volume, and the second takes either. */
gboolean dt_domain_init (DtDomain *domain, const DtShape *shape, GError **error);
gboolean dt_domain_init_with_depth (DtDomain *domain, const DtShape *shape, GError **error);

/* Returns the label of a pixel that lies within the domain. */
static inline guint32
dt_domain_label_in_row (const DtDomain *domain, int x, int row)
{
  const DtShape *shape = &domain->shape;
  gsize at = row * shape->picture.stride + x;

  return shape->labels ? shape->labels[at] : shape->picture.pixels[at] != 0;
}

/* Returns a pixel's label, which is 0 or 1 if the shape has no labels. */
static inline guint32
dt_domain_label (const DtDomain *domain, int x, int y)
{
  if ((guint) x >= (guint) domain->width || (guint) y >= (guint) domain->height)
    return 0;

  return dt_domain_label_in_row (domain, x, y);
}

static inline DtPoint
dt_domain_point (const DtDomain *domain, guint32 index)
{
  return (DtPoint) { index % (guint32) domain->width, index / (guint32) domain->width };
}

static inline DtXY
dt_domain_center (const DtDomain *domain, guint32 index)
{
  DtPoint at = dt_domain_point (domain, index);

  return (DtXY) { at.x, at.y };
}

/* Turns a place or a step in pixels into the domain's own lengths. */
static inline DtXY
dt_domain_scale (const DtDomain *domain, DtXY pixels)
{
  return (DtXY) { pixels.x * domain->size_x, pixels.y * domain->size_y };
}

static inline DtLabelPicture
dt_domain_get_labels (const DtDomain *domain)
{
  return (DtLabelPicture) { domain->shape.labels, domain->width, domain->height,
                            domain->shape.picture.stride };
}

/* Away from a ridge, the radius rises toward some neighbor by almost the length of the step. Along
 * the ridge that leads out of a right-angled corner, it rises by 0.71 of that. */
#define DT_RIDGE_SLOPE 0.72f

/* Says whether the @radius of a pixel rises by at most this @slope in each direction of @links. */
static inline gboolean
dt_domain_is_ridge (const DtDomain *domain, const float *radius, guint links, float slope)
{
  for (; links; links &= links - 1)
    {
      int i = dt_first_link (links);

      if (radius[domain->offsets[i]] - *radius > slope * domain->lengths[i])
        return FALSE;
    }

  return TRUE;
}

/* Returns the directions in which a pixel of the shape is connected to its neighbors. @radius is
 * the result of dt_domain_measure() in lengths. */
guint dt_domain_find_links (const DtDomain *domain, const float *radius, guint32 index);

/* Returns the options for a transform in the domain's own lengths. */
DtOptions dt_domain_get_options (const DtDomain *domain, const DtControl *control);

/* Writes each pixel's radius: its distance to the nearest pixel with another label. The @outside is
 * DT_OUTSIDE_FEATURE if those beyond the domain count too, which they cannot in a volume. */
gboolean dt_domain_measure (const DtDomain *domain, DtOutside outside, DtUnits units,
                            const DtControl *control, float *radius, GError **error);
