/* Joins what the reader says of several layers. Where it says different things of them, each
 * sentence gets the name of its layer. */

#pragma once

#include "plugins/common/notice.h"

/* Adds the notices of @n layers, top first. If there is a @second_label, they are those of the
 * selected layer and of the drawable whose control has that label. */
void dt_notice_merge_layers (DtNotice *notice, const DtNotice *layers, int n,
                             const char *second_label);
