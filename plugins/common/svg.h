#pragma once

#include "core/contour/lines.h"

/* Writes the lines as one path, in pixels, on this @page. The page has the size of a print if a
 * pixel's size in @millimeters is not 0. Free the text with g_free(). */
char *dt_svg_new (const DtLines *lines, DtBox page, DtXY millimeters, GError **error);
