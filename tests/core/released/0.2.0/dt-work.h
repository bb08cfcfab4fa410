/* This header has the library's helpers for errors, memory, threads and progress. Callers may use
 * them too.
 *
 * SPDX-License-Identifier: LGPL-3.0-or-later
 */

#pragma once

#include "dt.h"

G_BEGIN_DECLS
#pragma GCC visibility push(default)

#define DT_MAX_WORKERS 64

/* Sets DT_ERROR_INVALID and returns FALSE. */
gboolean dt_refuse (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Allocate @count items, or set DT_ERROR_NO_MEMORY. Free the result with g_free(). */
gpointer dt_alloc (gsize count, gsize size, GError **error) G_GNUC_MALLOC;
gpointer dt_alloc_zeroed (gsize count, gsize size, GError **error) G_GNUC_MALLOC;

/* Sets DT_ERROR_NO_MEMORY if the system says that it cannot supply @bytes more. */
gboolean dt_memory_check (guint64 bytes, GError **error);

/* Returns a control for the part of the work from fraction @from to fraction @to. */
DtControl dt_control_part (const DtControl *control, double from, double to);

/* Reports progress. Returns FALSE, with DT_ERROR_CANCELLED, if the work is to stop. */
gboolean dt_control_report (const DtControl *control, double fraction, GError **error);

/* Returns how many threads are worth starting for this many pixels, from 1 to DT_MAX_WORKERS. */
int dt_count_workers (const DtControl *control, gsize n_pixels);

typedef void (*DtItemFunc) (int item, int worker, gpointer data);

/* Calls @func for each item, on up to @n_workers threads. The caller's own thread is worker 0. The
 * work fails only if it is cancelled. */
gboolean dt_parallel (const DtControl *control, int n_workers, int n_items, DtItemFunc func,
                      gpointer data, GError **error);

/* Returns how many pieces of @size it takes to cover @length. */
static inline int
dt_count_pieces (int length, int size)
{
  return (length + size - 1) / size;
}

#pragma GCC visibility pop
G_END_DECLS
