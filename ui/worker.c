#include "worker.h"

#include <libgimp/gimp.h>

#define PROGRESS_STEPS 1000

struct DtWorker
{
  DtWorkFunc work;
  DtDoneFunc done;
  GDestroyNotify free_result;
  gsize request_size;
  gpointer data;
  gpointer waiting; /* the next request */

  /* The thread has these to itself while it runs, but for the atomic ones. */
  GThread *thread;
  gpointer request;
  gpointer result;
  GError *error;
  int cancelled; /* atomic */
  int progress;  /* atomic */
};

static void start_waiting (DtWorker *worker);

static gboolean
note_progress (double fraction, gpointer data)
{
  DtWorker *worker = data;

  g_atomic_int_set (&worker->progress, (int) (fraction * PROGRESS_STEPS));
  return !g_atomic_int_get (&worker->cancelled);
}

static void
join (DtWorker *worker)
{
  g_thread_join (g_steal_pointer (&worker->thread));
  g_clear_pointer (&worker->request, g_free);
}

static void
drop_result (DtWorker *worker)
{
  g_clear_pointer (&worker->result, worker->free_result);
  g_clear_error (&worker->error);
}

static gboolean
finish (gpointer data)
{
  DtWorker *worker = data;
  g_autoptr (GError) error = NULL;

  join (worker);
  if (g_atomic_int_get (&worker->cancelled))
    drop_result (worker);
  else
    {
      error = g_steal_pointer (&worker->error);
      worker->done (g_steal_pointer (&worker->result), error, worker->data);
    }

  start_waiting (worker);
  return G_SOURCE_REMOVE;
}

static gpointer
run (gpointer data)
{
  DtWorker *worker = data;
  DtControl control = { gimp_get_num_processors (), note_progress, worker };

  worker->result = worker->work (worker->request, &control, worker->data, &worker->error);
  g_idle_add_full (G_PRIORITY_DEFAULT, finish, worker, NULL);
  return NULL;
}

static void
start_waiting (DtWorker *worker)
{
  if (worker->thread || !worker->waiting)
    return;

  worker->request = g_steal_pointer (&worker->waiting);
  g_atomic_int_set (&worker->cancelled, FALSE);
  g_atomic_int_set (&worker->progress, 0);
  worker->thread = g_thread_new ("preview", run, worker);
}

DtWorker *
dt_worker_new (DtWorkFunc work, DtDoneFunc done, GDestroyNotify free_result, gsize request_size,
               gpointer data)
{
  return g_memdup2 (&(DtWorker) { work, done, free_result, request_size, data }, sizeof (DtWorker));
}

void
dt_worker_free (DtWorker *worker)
{
  dt_worker_cancel (worker);
  if (worker->thread)
    {
      join (worker);
      g_idle_remove_by_data (worker);
      drop_result (worker);
    }
  g_free (worker);
}

void
dt_worker_request (DtWorker *worker, gconstpointer request)
{
  g_free (worker->waiting);
  worker->waiting = g_memdup2 (request, worker->request_size);
  start_waiting (worker);
}

void
dt_worker_cancel (DtWorker *worker)
{
  g_clear_pointer (&worker->waiting, g_free);
  g_atomic_int_set (&worker->cancelled, TRUE);
}

double
dt_worker_get_progress (const DtWorker *worker)
{
  return worker->thread ? g_atomic_int_get (&worker->progress) / (double) PROGRESS_STEPS : -1;
}
