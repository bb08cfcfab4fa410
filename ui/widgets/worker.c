#include "worker.h"

#include <libgimp/gimp.h>

#define PROGRESS_STEPS 1000

/* Each task holds a reference, because it may end after the worker is freed. */
struct DtWorker
{
  const DtWorkerFuncs *funcs;
  gpointer data;
  GCancellable *cancellable; /* of the present work; NULL if there is none */
  int progress;              /* atomic */

  /* A task holds this while it works. So a cancelled one has let go of its memory before the next
   * one starts. */
  GMutex busy;
};

typedef struct
{
  DtWorker *worker;
  gpointer request;
} Work;

static void
clear_worker (gpointer worker)
{
  g_mutex_clear (&((DtWorker *) worker)->busy);
}

static void
free_work (gpointer data)
{
  Work *work = data;

  g_clear_pointer (&work->request, work->worker->funcs->free_request);
  g_atomic_rc_box_release_full (work->worker, clear_worker);
  g_free (work);
}

static gboolean
note_progress (double fraction, gpointer task)
{
  Work *work = g_task_get_task_data (task);

  g_atomic_int_set (&work->worker->progress, (int) (fraction * PROGRESS_STEPS));
  return !g_cancellable_is_cancelled (g_task_get_cancellable (task));
}

static void
run (GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
  Work *work = data;
  const DtWorkerFuncs *funcs = work->worker->funcs;
  DtControl control = { gimp_get_num_processors (), note_progress, task };
  GError *error = NULL;
  gpointer result = NULL;

  g_mutex_lock (&work->worker->busy);
  if (!g_cancellable_set_error_if_cancelled (cancellable, &error))
    result = funcs->work (work->request, &control, &error);
  g_mutex_unlock (&work->worker->busy);

  if (result)
    g_task_return_pointer (task, result, funcs->free_result);
  else
    g_task_return_error (task, error);
}

static void
finish (GObject *object, GAsyncResult *task, gpointer data)
{
  DtWorker *worker = data;
  g_autoptr (GError) error = NULL;
  gpointer result = g_task_propagate_pointer (G_TASK (task), &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  g_clear_object (&worker->cancellable);
  worker->funcs->done (result, error, worker->data);
}

DtWorker *
dt_worker_new (const DtWorkerFuncs *funcs, gpointer data)
{
  DtWorker *worker = g_atomic_rc_box_new (DtWorker);

  *worker = (DtWorker) { funcs, data };
  g_mutex_init (&worker->busy);
  return worker;
}

void
dt_worker_free (DtWorker *worker)
{
  dt_worker_cancel (worker);
  g_mutex_lock (&worker->busy);
  g_mutex_unlock (&worker->busy);
  g_atomic_rc_box_release_full (worker, clear_worker);
}

void
dt_worker_start (DtWorker *worker, gpointer request)
{
  Work work = { g_atomic_rc_box_acquire (worker), request };
  g_autoptr (GTask) task = NULL;

  dt_worker_cancel (worker);
  worker->cancellable = g_cancellable_new ();
  g_atomic_int_set (&worker->progress, 0);

  task = g_task_new (NULL, worker->cancellable, finish, worker);
  g_task_set_task_data (task, g_memdup2 (&work, sizeof work), free_work);
  g_task_run_in_thread (task, run);
}

void
dt_worker_cancel (DtWorker *worker)
{
  g_cancellable_cancel (worker->cancellable);
  g_clear_object (&worker->cancellable);
}

double
dt_worker_get_progress (const DtWorker *worker)
{
  return worker->cancellable ? g_atomic_int_get (&worker->progress) / (double) PROGRESS_STEPS : -1;
}
