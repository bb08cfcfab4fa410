#include "advice.h"

#include "plugins/common/shared-settings.h"

#include <glib/gi18n-lib.h>

DtAdvice
dt_advice_new (const char *message, const DtSetting *setting, int choice)
{
  return (DtAdvice) { g_strdup (message), setting,
                      setting ? dt_setting_choice (setting, choice) : NULL };
}

DtAdvice
dt_advice_find (const DtSubject *subject, GimpImage *image)
{
  const DtOutcome *outcome = &subject->outcome;
  DtDestination destination = subject->settings->destination;

  if (destination == DT_DESTINATION_LIVE && !gimp_selection_is_empty (image))
    return dt_advice_new (
      _ ("A live filter sees only what lies within the selection's bounds, unlike the preview."),
      &dt_setting_destination, DT_DESTINATION_NEW_LAYER);

  if (outcome->plan.has_color && dt_format_is_gray (outcome->shown))
    return dt_advice_new (
      _ ("The drawable is gray, so the colors will be too. A new image keeps them."),
      &dt_setting_destination, DT_DESTINATION_NEW_IMAGE);

  return (DtAdvice) { 0 };
}
