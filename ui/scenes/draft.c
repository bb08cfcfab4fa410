#include "draft.h"

#include "line-scene.h"

#include "plugins/common/shared-settings.h"

#include <math.h>

/* A draft is made from about this many pixels. */
#define N_PIXELS (1 << 18)

/* A source, and its small copy. */
typedef struct
{
  DtSource *large;
  DtSource *small;
} Reduction;

struct DtDrafter
{
  Reduction source;
  Reduction other;
  DtFeatureCache *cache;
};

static void
clear_reduction (Reduction *reduction)
{
  g_clear_pointer (&reduction->large, dt_source_unref);
  g_clear_pointer (&reduction->small, dt_source_unref);
}

DtDrafter *
dt_drafter_new (void)
{
  return g_memdup2 (&(DtDrafter) { .cache = dt_feature_cache_new () }, sizeof (DtDrafter));
}

void
dt_drafter_free (DtDrafter *self)
{
  clear_reduction (&self->source);
  clear_reduction (&self->other);
  dt_feature_cache_unref (self->cache);
  g_free (self);
}

void
dt_draft_free (DtDraft *draft)
{
  cairo_surface_destroy (draft->surface);
  g_free (draft);
}

static GeglRectangle
shrink (const GeglRectangle *area, int step)
{
  return (GeglRectangle) { area->x / step, area->y / step, dt_count_pieces (area->width, step),
                           dt_count_pieces (area->height, step) };
}

/* The copy has only the samples that fall on the slice's pixels, so bare canvas stays bare. */
static GeglBuffer *
sample (const DtSource *source, int slice, int step)
{
  GeglRectangle area = shrink (&source->area, step);
  GeglRectangle covered = dt_source_get_covered (source, slice);
  DtPoint first = { dt_count_pieces (covered.x, step), dt_count_pieces (covered.y, step) };
  GeglBuffer *buffer =
    gegl_buffer_new (GEGL_RECTANGLE (area.x + first.x, area.y + first.y,
                                     dt_count_pieces (covered.x + covered.width, step) - first.x,
                                     dt_count_pieces (covered.y + covered.height, step) - first.y),
                     source->format);
  g_autofree guint8 *pixels =
    g_malloc_n (dt_area_count_pixels (&area), babl_format_get_bytes_per_pixel (source->format));

  dt_grid_sample (&(DtGrid) { 0, 0, step, area.width, area.height, slice }, source, source->format,
                  pixels);
  gegl_buffer_set (buffer, &area, 0, source->format, pixels, GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

static DtSource *
reduce (Reduction *kept, DtSource *source, int step)
{
  GeglRectangle area = shrink (&source->area, step);
  g_autoptr (DtSource) selection = NULL;

  if (kept->large == source && gegl_rectangle_equal (&kept->small->area, &area))
    return kept->small;

  clear_reduction (kept);
  *kept = (Reduction) { dt_source_ref (source), dt_source_new_like (source, &area) };
  for (int z = 0; z < source->depth; z++)
    {
      g_autoptr (GeglBuffer) buffer = sample (source, z, step);

      dt_source_add_slice (
        kept->small, &(DtSlice) { buffer, .bounds = shrink (&source->slices[z].bounds, step) });
    }

  selection = dt_source_of_selection (source);
  g_object_unref (kept->small->selection);
  kept->small->selection = sample (selection, 0, step);
  return kept->small;
}

static void
scale_lengths (const DtJob *job, DtSettings *settings, int step)
{
  for (const DtSetting *const *each = job->settings; *each; each++)
    if (*each == &dt_setting_spacing_x || *each == &dt_setting_spacing_y)
      DT_VALUE (double, settings, *each) *= step;
    else if ((*each)->length == DT_LENGTH_PRINTED ||
             ((*each)->length == DT_LENGTH_PIXELS && (*each)->type == DT_SETTING_DOUBLE))
      DT_VALUE (double, settings, *each) /= step;
    else if ((*each)->length == DT_LENGTH_PIXELS && DT_VALUE (int, settings, *each) > 0)
      DT_VALUE (int, settings, *each) /= step;
    else if ((*each)->length == DT_LENGTH_AREA)
      DT_VALUE (int, settings, *each) /= step * step;
}

static DtSubject *
reduce_subject (DtDrafter *self, const DtSubject *subject, int step, GError **error)
{
  g_autofree DtSettings *settings = dt_settings_copy (subject->settings);
  DtSubject small = { subject->job, settings, reduce (&self->source, subject->source, step),
                      subject->other ? reduce (&self->other, subject->other, step) : NULL,
                      self->cache };
  DtInput input = subject->task.input;

  input.area = small.source->area;
  scale_lengths (subject->job, settings, step);
  if (!dt_task_init (&small.task, small.job, settings, &input, error))
    return NULL;

  return dt_subject_new (&small);
}

/* A scene has the size of the result or of the layer. */
static const GeglRectangle *
find_true_size (const DtSubject *subject, const DtScene *small)
{
  const GeglRectangle *planned = &small->subject->task.plan.area;
  const GeglRectangle *layer = &small->subject->source->area;

  if (small->width == planned->width && small->height == planned->height)
    return &subject->task.plan.area;

  return small->width == layer->width && small->height == layer->height ? &subject->source->area
                                                                        : NULL;
}

static cairo_surface_t *
render (DtScene *scene, int slice, const DtControl *control, GError **error)
{
  DtGrid all = { 0, 0, 1, scene->width, scene->height, MIN (slice, scene->depth - 1) };
  cairo_surface_t *surface = dt_scene_render (scene, &all, control, error);
  cairo_t *cr;

  if (!surface)
    return NULL;

  cr = cairo_create (surface);
  cairo_translate (cr, 0.5, 0.5);
  dt_scene_draw_lines (scene, cr, 1);
  cairo_destroy (cr);
  return surface;
}

DtDraft *
dt_draft_new (DtDrafter *self, const DtSubject *subject, DtSceneFunc make_scene, int slice,
              const DtControl *control, GError **error)
{
  int step = (int) lround (sqrt ((double) dt_source_count_pixels (subject->source) / N_PIXELS));

  /* In a small copy, the areas of line art would run together. */
  g_autoptr (DtSubject) small =
    step > 1 && !subject->job->goes_below ? reduce_subject (self, subject, step, NULL) : NULL;
  g_autoptr (DtScene) scene =
    small ? make_scene (small, &(DtView) { 1, 1, 1 }, control, NULL) : NULL;
  const GeglRectangle *size = scene ? find_true_size (subject, scene) : NULL;
  cairo_surface_t *surface;

  if (!size || scene->notice.doubts)
    {
      dt_refuse (error, "There is no draft.");
      return NULL;
    }

  if (!(surface = render (scene, slice, control, error)))
    return NULL;

  return g_memdup2 (
    &(DtDraft) { surface, { 0, 0, step, scene->width, scene->height }, size->width, size->height },
    sizeof (DtDraft));
}
