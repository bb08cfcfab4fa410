/* The layers of an image as the slices of a volume. */

#pragma once

#include "feature-map.h"

/* The arguments of the procedure. */
extern const DtSetting *const dt_stack_settings[];

typedef struct DtStack DtStack;

/* Says whether a stack of this size can be measured with these settings. */
gboolean dt_stack_check (const DtSettings *settings, int width, int height, int depth,
                         GError **error);

DtStack *dt_stack_new (const DtSettings *settings, int width, int height, int depth,
                       GError **error);
void dt_stack_free (DtStack *stack);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (DtStack, dt_stack_free)

/* Makes slice @z of a layer's features, with their corner at (@x, @y). The canvas around the layer
 * counts as transparent. */
void dt_stack_place (DtStack *stack, int z, const DtFeatureMap *features, int x, int y);

gboolean dt_stack_measure (DtStack *stack, const DtControl *control, GError **error);

/* The values of a measured slice, in a buffer that the stack must outlive. */
GeglBuffer *dt_stack_get_slice (DtStack *stack, int z);
