/* Prepares the options that callers give for the core's own use. */

#pragma once

#include "core/include/dt-map.h"

/* Returns the options with defaults in place of those that a kind of map does not read. */
DtOptions dt_options_for_kind (const DtOptions *given, DtMapKind kind);
