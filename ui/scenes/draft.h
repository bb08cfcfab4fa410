/* A draft is a coarse picture of a scene, for the time that the scene itself takes. It comes from
 * running the job on every few pixels of the layer, with all lengths scaled to suit. */

#pragma once

#include "scene.h"

/* Keeps the small copies of the sources. One thread at a time may use it. */
typedef struct DtDrafter DtDrafter;

DtDrafter *dt_drafter_new (void);
void dt_drafter_free (DtDrafter *drafter);

typedef struct
{
  cairo_surface_t *surface;
  DtGrid grid; /* of the surface's pixels in the scene */
  int width;   /* of the scene */
  int height;
} DtDraft;

void dt_draft_free (DtDraft *draft);

/* Fails if the layer is small anyway, or if the job has doubts about so few pixels. */
DtDraft *dt_draft_new (DtDrafter *drafter, const DtSubject *subject, DtSceneFunc make_scene,
                       int slice, const DtControl *control, GError **error);
