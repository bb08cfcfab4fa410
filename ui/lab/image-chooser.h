/* The lab stays open while the user moves between images, and GIMP does not tell a plug-in which
 * image is in view. So the lab asks. */

#pragma once

#include "page.h"

/* Asks @question over a list of the open images, and returns the one that the user picks. If only
 * one is open, it asks only if @always_ask is set. Returns NULL with an error if no image is open,
 * and without one if the user cancels. */
GimpImage *dt_page_choose_image (DtPage *page, const char *question, gboolean always_ask,
                                 GError **error);
