#include "advice.h"

#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>

DtAdvice
dt_advice_new (const char *message, const DtSetting *setting, int choice)
{
  return (DtAdvice) { g_strdup (message), { setting, choice } };
}

/* Finds a job's setting for a member of DtSettings, whatever its name. */
static const DtSetting *
find_setting (const DtJob *job, gsize offset)
{
  const DtSetting *const *setting = job->settings;

  while (*setting && (*setting)->offset != offset)
    setting++;

  return *setting;
}

DtAdvice
dt_advice_find (const DtSubject *subject, GimpImage *image)
{
  const DtOutcome *outcome = &subject->outcome;
  const DtSettings *settings = subject->settings;
  DtDestination destination = settings->destination;

  if (!dt_job_makes_pixels (subject->job) || dt_plan_makes_shape (&outcome->plan))
    return (DtAdvice) { 0 };

  if (destination == DT_DESTINATION_LIVE && !gimp_selection_is_empty (image))
    return dt_advice_new (
      _ ("A live filter sees only what lies within the selection's bounds, unlike the preview."),
      &dt_setting_destination, DT_DESTINATION_NEW_LAYER);

  if (settings->output == DT_OUTPUT_ERROR && dt_settings_are_exact (settings))
    return dt_advice_new (_ ("This method is exact, so its error is zero everywhere."),
                          &dt_setting_metric, DT_METRIC_CHAMFER);

  if (outcome->plan.has_color && dt_format_is_gray (outcome->shown))
    return dt_advice_new (
      _ ("The layer is gray, so the colors turn gray too. A new image keeps them."),
      &dt_setting_destination, DT_DESTINATION_NEW_IMAGE);

  if (outcome->plan.has_labels)
    return dt_advice_new (
      _ ("Labels are numbers from 1 up, so GIMP will show them all as white. The "
         "preview shows them in colors."),
      find_setting (subject->job, offsetof (DtSettings, painting.style)), DT_STYLE_COLORS);

  if (outcome->plan.content == DT_CONTENT_NUMBERS)
    return dt_advice_new (
      _ ("Plain numbers are for measuring. GIMP will show all from 1 up as white, "
         "so the preview shows them scaled."),
      find_setting (subject->job, offsetof (DtSettings, painting.values)), DT_VALUES_SCALED);

  if (outcome->plan.is_invisible)
    return dt_advice_new (
      _ ("The preview shows the colors of transparent pixels. The layer will look as it did. "
         "In PNG export, tick “Save color values from transparent pixels”."),
      NULL, 0);

  if (destination == DT_DESTINATION_NEW_IMAGE && outcome->plan.content == DT_CONTENT_LEVELS &&
      gimp_image_get_base_type (image) != GIMP_INDEXED && subject->job->input == DT_INPUT_LAYER)
    return dt_advice_new (
      _ ("A new image holds the same values, but looks lighter. It is linear, so "
         "that exporting keeps the values."),
      &dt_setting_destination, DT_DESTINATION_NEW_LAYER);

  return (DtAdvice) { 0 };
}
