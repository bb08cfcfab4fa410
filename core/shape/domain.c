#include "domain.h"

/* Beyond this, a step along a pixel's shorter side would be lost in rounding. */
#define MAX_ASPECT 1000

gboolean
dt_domain_init_with_depth (DtDomain *domain, const DtShape *shape, GError **error)
{
  DtOptions options = dt_options_default ();
  double spacing_z = shape->spacing_z == 0 ? 1 : shape->spacing_z;
  gboolean is_volume = shape->depth > 1;
  DtLabelPicture labels;

  *domain =
    (DtDomain) { *shape, shape->picture.width, shape->picture.height, MAX (shape->depth, 1) };
  labels = dt_domain_get_labels (domain);
  options.spacing_x = shape->spacing_x == 0 ? 1 : shape->spacing_x;
  options.spacing_y = shape->spacing_y == 0 ? 1 : shape->spacing_y;
  options.control = shape->control;
  if (!dt_options_check (&options, error) ||
      (is_volume &&
       !(dt_volume_check (&options, spacing_z, error) &&
         dt_volume_size_check (domain->width, domain->height, domain->depth, error))) ||
      !(shape->labels ? dt_label_picture_check (&labels, error)
                      : dt_picture_check (&shape->picture, error)))
    return FALSE;

  domain->n_pixels = dt_picture_area (&shape->picture) * domain->depth;
  domain->connectivity = shape->only_sides ? DT_CONNECTIVITY_4 : DT_CONNECTIVITY_8;
  domain->unit =
    fmin (fmin (options.spacing_x, options.spacing_y), is_volume ? spacing_z : INFINITY);
  domain->size_x = options.spacing_x / domain->unit;
  domain->size_y = options.spacing_y / domain->unit;
  domain->size_z = is_volume ? spacing_z / domain->unit : 1;
  domain->longer_side = fmax (fmax (domain->size_x, domain->size_y), domain->size_z);
  if (domain->longer_side > MAX_ASPECT)
    return dt_refuse (error,
                      _ ("A pixel may be at most %d times as long as it is wide. Check {spacing-x} "
                         "and {spacing-y}."),
                      MAX_ASPECT);

  for (int i = 0; i < 8; i++)
    {
      double x = DT_STEP_X[i] * domain->size_x, y = DT_STEP_Y[i] * domain->size_y;

      domain->offsets[i] = DT_STEP_Y[i] * domain->width + DT_STEP_X[i];
      domain->lengths[i] = (float) sqrt (x * x + y * y);
    }

  return TRUE;
}

gboolean
dt_domain_init (DtDomain *domain, const DtShape *shape, GError **error)
{
  return DT_REQUIRE (shape->depth <= 1, error) && dt_domain_init_with_depth (domain, shape, error);
}

guint
dt_domain_find_links (const DtDomain *domain, const float *radius, guint32 index)
{
  DtPoint at = dt_domain_point (domain, index);
  guint32 label = dt_domain_label (domain, at.x, at.y);
  guint links = 0, sides;

  /* All the neighbors are nearer than the nearest pixel with another label. */
  if (radius[index] > domain->lengths[1] * 1.001f)
    return DT_ALL_LINKS;

  for (int i = 0; i < 8; i++)
    if (dt_domain_label (domain, at.x + DT_STEP_X[i], at.y + DT_STEP_Y[i]) == label)
      links |= 1u << i;
  if (domain->connectivity == DT_CONNECTIVITY_8)
    return links;

  /* A corner still connects two pixels if a third one shares a side with both. */
  sides = links & 0x55;
  return links & (sides | sides << 1 | sides >> 1 | sides << 7);
}

DtOptions
dt_domain_get_options (const DtDomain *domain, const DtControl *control)
{
  DtOptions options = dt_options_default ();

  options.spacing_x = domain->size_x;
  options.spacing_y = domain->size_y;
  options.control = *control;
  return options;
}

typedef struct
{
  const DtPicture *picture;
  guint8 *background;
} Inversion;

static void
invert_row (int y, int worker, gpointer data)
{
  const Inversion *inversion = data;
  int width = inversion->picture->width;
  const guint8 *row = dt_picture_row (inversion->picture, y);
  guint8 *background = inversion->background + (gsize) y * width;

  for (int x = 0; x < width; x++)
    background[x] = !row[x];
}

/* The picture has the shape's background, unless there are labels. */
static gboolean
measure_volume (const DtDomain *domain, const DtPicture *picture, const DtOptions *options,
                float *radius, GError **error)
{
  int depth = domain->depth;
  g_autofree DtRegion *slices = dt_region_new (picture, domain->shape.labels, depth, error);

  if (slices && slices->labels)
    return dt_label_volume_distance (&(DtLabelVolume) { slices->labels, depth, domain->size_z },
                                     DT_LABELS_INSIDE, options, radius, error);

  return slices && dt_volume_distance (&(DtVolume) { slices->pictures, depth, domain->size_z },
                                       options, radius, error);
}

gboolean
dt_domain_measure (const DtDomain *domain, DtOutside outside, DtUnits units,
                   const DtControl *control, float *radius, GError **error)
{
  DtControl inverting = dt_control_part (control, 0, 0.1);
  DtControl measuring = dt_control_part (control, 0.1, 1);
  DtOptions options = dt_domain_get_options (domain, &measuring);
  DtLabelPicture labels = dt_domain_get_labels (domain);
  DtPicture picture = domain->shape.picture;
  g_autofree guint8 *background = NULL;

  options.outside = outside;
  options.units = units;
  if (!labels.values)
    {
      if (!(background = dt_alloc (domain->n_pixels, 1, error)) ||
          !dt_parallel_rows (&inverting, domain->width, domain->height * domain->depth, invert_row,
                             &(Inversion) { &domain->shape.picture, background }, error))
        return FALSE;

      picture = (DtPicture) { background, domain->width, domain->height, domain->width };
    }

  if (domain->depth > 1)
    return measure_volume (domain, &picture, &options, radius, error);

  return labels.values ? dt_labels_distance (&labels, DT_LABELS_INSIDE, &options, radius, error)
                       : dt_distance (&picture, &options, radius, error);
}
