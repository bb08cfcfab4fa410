#pragma once

#include "plugins/common/settings.h"

/* Makes an operation's property for a setting. @owner is the name of the operation's type. */
GParamSpec *dt_property_new (const DtSetting *setting, const DtSetting *const *all,
                             const char *owner);

/* GIMP's on-canvas dialog takes a property named "output" for the pad: it neither shows it nor
 * keeps its value. For that property this returns a twin under another name, which must share its
 * value. For any other it returns NULL. */
GParamSpec *dt_property_new_twin (GParamSpec *spec);
