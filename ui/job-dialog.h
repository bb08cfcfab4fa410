/* What the dialogs of all jobs share: controls on the left, a preview on the right, and the choice
 * of a destination that works. */

#pragma once

#include "form.h"
#include "scene.h"

#include "plugins/common/job.h"

typedef struct
{
  const DtJob *job;
  GimpProcedure *procedure;
  GimpProcedureConfig *config;
  GimpDrawable *drawable; /* the first */
  const DtSource *source; /* its pixels, which any thread may read */

  /* Says whether the procedure would accept these settings. */
  gboolean (*check) (const DtSettings *settings, gconstpointer data, GError **error);
  gconstpointer data;
} DtDialogRequest;

/* Returns whether the user pressed OK. The settings are then in the request's config. */
typedef gboolean (*DtDialogFunc) (const DtDialogRequest *request);

DtForm *dt_job_dialog_new (const DtDialogRequest *request);

/* Runs the form with @controls, which lack the destination. @make_scene may be NULL, for no
 * preview. */
gboolean dt_job_dialog_run (const DtDialogRequest *request, DtForm *form, GtkWidget *controls,
                            DtSceneFunc make_scene, gpointer scene_data);
