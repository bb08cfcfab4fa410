/* Every entry point for two shapes, as a function that returns its result as bytes. */

#pragma once

#include "shapes.h"

/* Returns NULL if it fails. */
typedef GBytes *(*Run) (const DtPicture *a, const DtPicture *b, const DtOptions *options,
                        GError **error);

/* Adds a test for each entry point. Its data points to the Run. */
void add_test_for_each_run (const char *name, GTestDataFunc test);

/* Makes two shapes that do not overlap, or else two that do. */
void make_pair (int side, gboolean overlap, Canvas **a, Canvas **b);
