#include "request.h"

#include <glib/gi18n-lib.h>

DtForm *
dt_request_make_form (const DtDialogRequest *request)
{
  const DtJob *job = request->job;

  return dt_form_new (request->procedure, request->config, job->settings, job->settings_size,
                      request->image, _ (job->title));
}

DtSubject *
dt_request_make_subject (const DtDialogRequest *request, const DtSettings *settings,
                         DtFeatureCache *cache, GError **error)
{
  g_autofree DtSettings *copy = dt_settings_copy (settings);
  g_auto (DtNotice) notice = { 0 };
  DtOutcome outcome;
  DtSource *source, *other;

  if (!request->foresee (copy, &outcome, &notice, request->data, error) ||
      !request->open_sources (copy, &source, &other, request->data, error))
    return NULL;

  return dt_subject_new (
    &(DtSubject) { request->job, copy, source, other, cache, outcome, notice });
}
