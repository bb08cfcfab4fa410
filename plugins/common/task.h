/* One job on one input. Every host runs a job this way: it describes its input, has the task
 * planned and checked, brings the pixels, and takes the result (result.h). */

#pragma once

#include "job.h"

typedef struct
{
  const DtJob *job;
  const DtSettings *settings;
  DtInput input;
  DtPlan plan;
  gboolean limited; /* the selection limits the result */
} DtTask;

/* Checks the settings and the sizes, and makes the plan. @settings must outlive the task. */
gboolean dt_task_init (DtTask *task, const DtJob *job, const DtSettings *settings,
                       const DtInput *input, GError **error);

/* Whether the result is a texture of levels that goes into an image in linear light. GIMP exports
 * such an image through the sRGB curve, which would change the levels. So the plan stores them as
 * sRGB colors, except in a live filter. */
gboolean dt_task_has_linear_texture (const DtTask *task);

/* Returns why the pixels of the destination could not hold the result, or NULL if they can. A new
 * image always can. */
const char *dt_task_find_format_obstacle (const DtTask *task);

/* Refuses a task for which there is plainly too little memory. */
gboolean dt_task_check_memory (const DtTask *task, GError **error);

/* Returns the area in which the task needs the selection, or NULL if it needs none. */
const GeglRectangle *dt_task_get_selection_area (const DtTask *task);

/* Whether the layer that gets the result has alpha. */
gboolean dt_task_has_alpha (const DtTask *task);

/* Returns the name of the result's layer @z. @slices are the names of the input's layers. */
char *dt_task_name_layer (const DtTask *task, char **slices, int z);
