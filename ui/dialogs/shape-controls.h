/* The controls that say what is measured: the shape, what was found, and the side of its edge. */

#pragma once

#include "plugins/common/job.h"
#include "ui/widgets/form.h"

typedef struct DtShapeControls DtShapeControls;

DtShapeControls *dt_shape_controls_new (DtForm *form, const DtJob *job, GObject *config);

/* The widget owns the controls. */
GtkWidget *dt_shape_controls_get_widget (DtShapeControls *controls);

/* Shows what the reader has decided. @text may be NULL. */
void dt_shape_controls_set_finding (DtShapeControls *controls, const char *text);

/* Makes a label of two lines for such a remark, which is as wide as the controls around it. */
GtkWidget *dt_remark_new (void);
void dt_remark_set (GtkWidget *remark, const char *text);
