/* Reads a layer as the numbers that its file had: gray values or palette indices, with no tone
 * curve applied. Pixels whose alpha is below one half have no number. */

#pragma once

#include "plugins/common/notice.h"
#include "plugins/common/source.h"

/* Returns the stored whole number that stands for zero. GIMP has no signed integers, and loads them
 * with zero in the middle of the range. */
guint32 dt_stored_values_find_zero (const DtSource *source);

/* Writes each pixel's label, which is 0 for the background. Whole numbers are their own labels, and
 * a color of 8 bits a channel is 0xRRGGBB. Any other values are numbered as they first appear. */
gboolean dt_stored_values_read_labels (const DtSource *source, guint32 *labels,
                                       gboolean *are_signed, DtNotice *notice,
                                       const DtControl *control, GError **error);

/* Writes 1 for each pixel whose number is in the typed @list, and 0 for the others. */
gboolean dt_stored_values_match (const DtSource *source, const char *list, guint8 *features,
                                 DtNotice *notice, const DtControl *control, GError **error);
