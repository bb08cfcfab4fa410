/* Runs slow work off the main thread, one piece at a time, keeping only the latest request. */

#pragma once

#include "core/include/dt.h"

typedef struct DtWorker DtWorker;

/* Called on another thread. */
typedef gpointer (*DtWorkFunc) (gconstpointer request, const DtControl *control, gpointer data,
                                GError **error);

/* Called on the main thread, unless the work was cancelled. Takes over @result. */
typedef void (*DtDoneFunc) (gpointer result, const GError *error, gpointer data);

/* Requests are plain data of @request_size bytes. */
DtWorker *dt_worker_new (DtWorkFunc work, DtDoneFunc done, GDestroyNotify free_result,
                         gsize request_size, gpointer data);

/* Cancels, and waits for the thread. */
void dt_worker_free (DtWorker *worker);

/* Runs a copy of @request once the present work has ended. */
void dt_worker_request (DtWorker *worker, gconstpointer request);

/* Stops the present work, and forgets any request. */
void dt_worker_cancel (DtWorker *worker);

/* From 0 to 1, or negative if there is no work. */
double dt_worker_get_progress (const DtWorker *worker);
