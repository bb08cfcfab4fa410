/* Draws what lies beyond a label picture, and finds where its labels touch. */

#pragma once

#include "padding.h"

/* Fills in @padded, which has the size of the seeds. Beyond a side that does not wrap, it has 0 if
 * @ends_at_sides, and otherwise it repeats the nearest pixel. Its values are those of @labels, or
 * new ones to be freed through @storage. */
gboolean dt_padding_copy_labels (const DtPadding *padding, const DtLabelPicture *labels,
                                 gboolean ends_at_sides, const DtControl *control,
                                 DtLabelPicture *padded, guint32 **storage, GError **error);

/* Adds to the padded @seeds each pixel of an object that touches another object. */
gboolean dt_padding_add_contacts (const DtPadding *padding, const DtLabelPicture *labels,
                                  gboolean corners_count, const DtControl *control, guint8 *seeds,
                                  GError **error);
