/* The dialog of any job that has a picture to show. On the left are the method, the shape, pages of
 * other settings, and the destination. On the right is a preview, and below that a notice when the
 * result may surprise, with a button that helps. */

#pragma once

#include "advice.h"

#include "ui/widgets/pages.h"
#include "ui/widgets/preview.h"

typedef struct
{
  /* A job's own dialog adds to these. */
  const DtDialogRequest *request;
  DtForm *form;
  DtPreview *preview;
  DtPages *pages;
  GtkWidget *panel; /* goes to the right of the preview, which becomes narrower; may be NULL */
  const char *hint; /* a lasting text for when the notice bar has nothing else to say, or NULL */

  /* The rest is private. */
  DtFeatureCache *cache;
  DtSceneFunc make_scene; /* NULL for the job's result */
  GtkWidget *show_shape;
  GtkWidget *export; /* only for a job that can make a path */
  GtkWidget *bar;
  GtkWidget *left;
  GtkWidget *finding;
  GtkWidget *pixel_size;
  DtNotice planned; /* what planning has found */
  char *refusal;    /* of the settings, if there is no preview for them */
  DtAdvice advice;  /* about the settings, and not about what the preview has found */
  gboolean works;
  DtMetric lent_metric; /* what the error map has put in place of the exact metric, or else that */
} DtJobDialog;

DtJobDialog *dt_job_dialog_new (const DtDialogRequest *request);
void dt_job_dialog_free (DtJobDialog *dialog);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtJobDialog, dt_job_dialog_free)

/* Makes the preview show another scene than the job's result, or that again for NULL. */
void dt_job_dialog_set_scene (DtJobDialog *dialog, DtSceneFunc make_scene);

/* Gives each setting that has no row yet one, and returns whether the user pressed OK. */
gboolean dt_job_dialog_run (DtJobDialog *dialog);
