#pragma once

#include "ui/dialogs/request.h"

/* Chooses a neighbor of the selected layer as the job's second drawable, unless the settings name
 * another drawable of this image already. Call it before the dialog is made. */
void dt_second_layer_suggest (const DtDialogRequest *request);
