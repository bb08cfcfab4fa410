/* Results that go in a new image. */

#pragma once

#include "task.h"

/* Makes a 32-bit float image with a layer for each of the task's results, and returns the top
 * layer. Data keeps its numbers when that image is exported. Labels of 32 bits get an image of
 * 32-bit integers instead. */
GimpDrawable *dt_new_image_deliver (const DtTask *task, const DtTarget *results, GError **error);

/* Adds a layer of the image's size at the bottom, and fills it with @pixels. If they are @data they
 * are stored as they are, whatever their format's tone curve. */
GimpLayer *dt_new_image_append_layer (GimpImage *image, const char *name, GeglBuffer *pixels,
                                      gboolean data);
