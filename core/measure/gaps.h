#pragma once

#include "object-list.h"

/* Returns the nearest other object for each one of a picture. Its owner is 0 if there is none. */
DtNearest *dt_object_list_find_gaps (const DtObjectList *list, const DtControl *control,
                                     GError **error);
