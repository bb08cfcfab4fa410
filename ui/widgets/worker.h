/* Runs slow work off the main thread. Starting new work cancels the work before it. */

#pragma once

#include "core/include/dt.h"

typedef struct DtWorker DtWorker;

typedef struct
{
  /* Runs on another thread, and may use nothing but its request. */
  gpointer (*work) (gpointer request, const DtControl *control, GError **error);

  /* Runs on the main thread, unless the work was cancelled. It takes @result over. */
  void (*done) (gpointer result, const GError *error, gpointer data);

  GDestroyNotify free_request;
  GDestroyNotify free_result;
} DtWorkerFuncs;

/* @funcs must outlive the worker. @data goes to `done`. */
DtWorker *dt_worker_new (const DtWorkerFuncs *funcs, gpointer data);

/* Cancels the work, and waits until it has stopped. */
void dt_worker_free (DtWorker *worker);

/* Takes @request over. */
void dt_worker_start (DtWorker *worker, gpointer request);
void dt_worker_cancel (DtWorker *worker);

/* From 0 to 1, or negative if there is no work. */
double dt_worker_get_progress (const DtWorker *worker);
