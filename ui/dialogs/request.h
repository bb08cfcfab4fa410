/* What a job's dialog is given by the procedure that opens it. */

#pragma once

#include "ui/scenes/scene.h"
#include "ui/widgets/form.h"

typedef struct
{
  const DtJob *job;
  GimpProcedure *procedure;
  GimpProcedureConfig *config;
  GimpImage *image;
  DtSource *source; /* the first drawable or all layers, which any thread may read */

  /* Says whether the procedure would accept the settings, and what would come of them. It
   * fills in the size of a pixel if the settings ask for that. */
  gboolean (*foresee) (DtSettings *settings, DtOutcome *outcome, DtNotice *notice, gpointer data,
                       GError **error);

  /* Lends the source that these settings read, and their second drawable or else NULL. */
  gboolean (*open_sources) (const DtSettings *settings, DtSource **source, DtSource **other,
                            gpointer data, GError **error);
  gpointer data;

  DtTable **table; /* the dialog of a table leaves the rows here, in the order shown */
} DtDialogRequest;

DtForm *dt_request_make_form (const DtDialogRequest *request);

/* Returns what a preview of these settings is made from, or says why they are refused. */
DtSubject *dt_request_make_subject (const DtDialogRequest *request, const DtSettings *settings,
                                    DtFeatureCache *cache, GError **error);
