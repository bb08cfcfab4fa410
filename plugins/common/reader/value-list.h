/* A list of numbers and ranges, as in "3, 7, 2000..65535". It needs nothing but GLib. */

#pragma once

#include <glib.h>

typedef struct
{
  double first;
  double last;
} DtRange;

/* Reads a list as people type it, in any locale, and returns an array of DtRange. What could mean
 * two things is refused. @largest_whole is the largest number that the layer can store if it stores
 * whole numbers, and else 0. */
GArray *dt_value_list_parse (const char *text, double largest_whole, GError **error);
