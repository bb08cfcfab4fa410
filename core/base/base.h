/* The helpers that every part of the core uses. */

#pragma once

#include "core/include/dt-work.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define DT_ALIGNMENT 64

static inline gsize
dt_align_size (gsize size)
{
  return (size + DT_ALIGNMENT - 1) / DT_ALIGNMENT * DT_ALIGNMENT;
}

/* The first aligned place in a block that has DT_ALIGNMENT bytes to spare. */
static inline gpointer
dt_align (gpointer block)
{
  return (guint8 *) block + (dt_align_size ((guintptr) block) - (guintptr) block);
}

static inline const guint8 *
dt_picture_row (const DtPicture *picture, int y)
{
  return picture->pixels + y * picture->stride;
}

static inline gsize
dt_picture_area (const DtPicture *picture)
{
  return (gsize) picture->width * picture->height;
}

/* Refuses a picture that is too large, or that cannot be read. */
gboolean dt_picture_check (const DtPicture *picture, GError **error);
