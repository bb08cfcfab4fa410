/* The frames of a blend: the keys, and the shapes between them. The dialog draws them one by one.
 */

#pragma once

#include "plugins/common/job.h"

typedef enum
{
  DT_BLEND_FRAMES,
  DT_BLEND_MAP,
} DtBlendOutput;

typedef struct
{
  DtSettings shared;
  int steps;
  gboolean align;
  DtBlendOutput output;
  gboolean eases;
} DtBlendSettings;

typedef struct DtFrames DtFrames;

/* Reads the keys, as a step of that @share. The run's source must outlive the frames. */
DtFrames *dt_frames_new (DtRun *run, double share, GError **error);
void dt_frames_free (DtFrames *frames);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtFrames, dt_frames_free)

/* Adds a doubt if the frame midway between the key @pair and the next has lost much of its shape.
 * The other frames between those keys are then quick to draw. */
gboolean dt_frames_check (DtFrames *frames, int pair, const Babl *format, const DtControl *control,
                          DtNotice *notice, GError **error);

/* Draws one frame. Further frames between the same two keys are much faster than the first. All
 * targets must have the same format. */
gboolean dt_frames_draw (DtFrames *frames, int index, const DtTarget *target,
                         const DtControl *control, GError **error);
