#pragma once

#include "plugins/common/color-list.h"
#include "plugins/common/settings.h"

/* Makes an operation's property for a setting. @owner is the name of the operation's type. */
GParamSpec *dt_property_new (const DtSetting *setting, const DtSetting *const *all,
                             const char *owner);

/* Where 0 means “automatic”, GIMP's on-canvas dialog would show a slider at 0, from which one click
 * leads to next to nothing. So it shows a switch and a second slider instead, unless the setting's
 * own property was given a value, as by a script. These are the further properties for that. */
typedef enum
{
  DT_SWITCH_IS_GIVEN, /* hidden; it reads as whether the setting's own property is not 0 */
  DT_SWITCH_IS_AUTOMATIC,
  DT_SWITCH_NUMBER,
  DT_N_SWITCH_PARTS
} DtSwitchPart;

/* Also makes the setting's own property @spec give way to them. */
void dt_property_new_switch (const DtSetting *setting, GParamSpec *spec, GParamSpec **parts);

/* A list of colors likewise gives way to buttons (see color-list.h). */
enum
{
  DT_BUTTONS_IS_GIVEN, /* hidden; it reads as whether the list differs from the next property */
  DT_BUTTONS_TEXT,
  DT_BUTTONS_COUNT,
  DT_BUTTONS_FIRST,
  DT_N_BUTTON_PARTS = DT_BUTTONS_FIRST + 2 * DT_N_COLOR_BUTTONS
};

void dt_property_new_buttons (const DtSetting *setting, GParamSpec *spec, GParamSpec **parts);

/* GIMP's on-canvas dialog takes a property named "output" for the pad: it neither shows it nor
 * keeps its value. For that property this returns a twin under another name, which must share its
 * value. For any other it returns NULL. */
GParamSpec *dt_property_new_twin (GParamSpec *spec);
