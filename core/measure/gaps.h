#pragma once

#include "object-list.h"

/* Lowers the @gaps, one for each object of a picture, to those to the nearest other objects. */
gboolean dt_object_list_find_gaps (const DtObjectList *list, const DtControl *control,
                                   DtNearest *gaps, GError **error);
