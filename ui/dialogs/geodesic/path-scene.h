/* The preview of Distance Around Obstacles. It knows the path to every pixel. If the job refuses
 * its start, end or sources, it shows the layer and gives the reason as a doubt, so that there is
 * still a picture to click on. */

#pragma once

#include "plugins/jobs/geodesic/solve.h"
#include "ui/scenes/scene.h"

typedef struct
{
  DtScene scene;
  DtScene *result;       /* NULL if the job has refused */
  DtGeodesicPaths paths; /* there are none then, nor for a selection */
  gboolean works;        /* the procedure would not refuse */

  /* The open pixel that is nearest to a start on a wall; else DT_NOWHERE. */
  DtPoint way_out;
} DtPathScene;

DtScene *dt_path_scene_new (DtSubject *subject, const DtView *view, const DtControl *control,
                            GError **error);

/* Returns NULL if @scene is NULL or of another kind. */
const DtPathScene *dt_scene_as_path_scene (const DtScene *scene);
