/* Finds the files that are installed with the plug-in or the module. */

#pragma once

/* Tells gettext where the catalogs are: in "locale" beside the file at @path, which is the plug-in
 * or the module, or else where the system keeps them. */
void dt_bind_translations (const char *path);
