/* A button that opens a list of all methods in groups, each with a check box. */

#pragma once

#include "ui/widgets/form.h"

/* The boxes show and change the setting `methods` of the form's @config. */
GtkWidget *dt_method_checklist_new (DtForm *form, GObject *config);
