#pragma once

#include "plugins/common/settings.h"

/* Makes an operation's property for a setting. @owner is the name of the operation's type. */
GParamSpec *dt_property_new (const DtSetting *setting, const char *owner);
