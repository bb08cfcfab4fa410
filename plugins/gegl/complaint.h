/* A live filter whose settings make no sense can only show its layer unchanged. This tells the user
 * why, once the settings have stayed so for a moment; while they are being typed they often are. */

#pragma once

#include <gegl.h>

/* Sets why an operation's latest run has failed, or NULL if it has not. */
void dt_complaint_set (GeglOperation *operation, const char *message);
