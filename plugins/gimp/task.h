/* One job on one drawable, and whether its destination can take the result. */

#pragma once

#include "input.h"

#include "plugins/common/job.h"

typedef struct
{
  const DtJob *job;
  const DtSettings *settings;
  GimpImage *image;
  GimpDrawable *drawable;    /* the top layer, for a job that reads all layers */
  GeglRectangle source_area; /* of the drawable before the job, or of the canvas */
  int depth;                 /* the number of layers that the job reads */
  DtPlan plan;
  const Babl *format; /* the job writes its pixels in this format */
  gboolean limited;   /* the selection limits the result */
} DtTask;

/* Fills in a task, or says what stands in its way and which destination would work. This changes
 * nothing in GIMP. @settings must outlive the task. */
gboolean dt_task_init (DtTask *task, const DtJob *job, const DtSettings *settings,
                       GimpDrawable *drawable, GError **error);

/* Whether the result covers other pixels than the drawable does. */
gboolean dt_task_resizes (const DtTask *task);

/* Returns a format with the tone curve under which GIMP will show the result. It is gray if the
 * destination can only show gray. */
const Babl *dt_task_get_shown_format (const DtTask *task);

/* If the task turns the selection into a new one, this leaves out the empty canvas around it. */
gboolean dt_task_narrow (DtTask *task, GError **error);

DtSource *dt_task_open_source (const DtTask *task, DtInputFlags flags, GError **error);

/* Opens the job's second drawable. @other is set to NULL if there is none. */
gboolean dt_task_open_other (const DtTask *task, DtInputFlags flags, DtSource **other,
                             GError **error);
