/* A task on one of GIMP's drawables, from its plan to its place in the image. */

#pragma once

#include "input.h"

#include "plugins/common/result.h"

typedef struct
{
  DtTask task;
  GimpImage *image;
  GimpDrawable *drawable; /* the top layer, for a job that reads all layers */

  DtResult result;
  GimpDrawableFilter *holder; /* has the result's pixels if they were made inside GIMP; inside.h */

  /* These are made before the image changes (staging.h), and are not yet part of it. */
  GimpDrawable *staged;    /* has the result's pixels; in a new image it is the top layer */
  char *svg;               /* has the result's lines */
  GeglBuffer *mask_margin; /* for the layer's mask, if the layer grows */

  GimpPath *path; /* what those lines have become in the end */
} DtWork;

/* How a job with these settings reads its drawable. */
DtInputFlags dt_work_get_flags (const DtSettings *settings);

/* Plans the work, or says what stands in its way and which destination would work. This changes
 * nothing in GIMP. @source may be NULL; see dt_input_describe(). @settings must outlive the work.
 */
gboolean dt_work_init (DtWork *work, const DtJob *job, const DtSettings *settings,
                       GimpDrawable *drawable, const DtSource *source, GError **error);

/* Whether an @area of the result covers other pixels than the drawable does. */
gboolean dt_work_resizes (const DtWork *work, const GeglRectangle *area);

/* Returns the place on the canvas of an @area in the input's coordinates. */
DtPoint dt_work_locate (const DtWork *work, const GeglRectangle *area);

/* Refuses a result that the job has made, but that its destination would not show whole. */
gboolean dt_work_check_result (const DtWork *work, GError **error);

/* Opens the job's second drawable beside the @source of the first. @other is set to NULL if there
 * is none. */
gboolean dt_work_open_other (const DtJob *job, const DtSettings *settings, GimpDrawable *drawable,
                             const DtSource *source, DtInputFlags flags, DtSource **other,
                             GError **error);
