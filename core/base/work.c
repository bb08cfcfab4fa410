/* Checked memory, threads and progress. */

#define _DEFAULT_SOURCE /* for madvise() */

#include "core/include/dt-work.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

/* Starting a thread costs about as much as transforming this many pixels. */
#define PIXELS_PER_WORKER (1 << 17)

/* Smaller requests are not worth asking the system about. */
#define LARGE_REQUEST (128 << 20)

#define HUGE_PAGE (2 << 20)

/* clang-format off */
G_DEFINE_QUARK (dt-error-quark, dt_error)
/* clang-format on */

gboolean
dt_refuse (GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (DT_ERROR, DT_ERROR_INVALID, format, arguments));
  va_end (arguments);
  return FALSE;
}

static void
set_no_memory (guint64 bytes, GError **error)
{
  g_autofree char *size = g_format_size (bytes);

  g_set_error (error, DT_ERROR, DT_ERROR_NO_MEMORY,
               _ ("There is not enough memory: %s more are needed. Close other images or "
                  "programs, or use a smaller picture."),
               size);
}

static guint64
read_kilobytes (const char *table, const char *key, guint64 fallback)
{
  const char *line = strstr (table, key);

  return line ? g_ascii_strtoull (line + strlen (key), NULL, 10) : fallback;
}

/* Linux grants memory that it does not have, and kills the process that then touches it. On
 * other systems the file is missing, and the allocation itself fails. */
gboolean
dt_memory_check (guint64 bytes, GError **error)
{
  g_autofree char *table = NULL;

  if (bytes < LARGE_REQUEST || !g_file_get_contents ("/proc/meminfo", &table, NULL, NULL))
    return TRUE;

  if (bytes / 1024 <=
      read_kilobytes (table, "MemAvailable:", G_MAXINT64) + read_kilobytes (table, "SwapFree:", 0))
    return TRUE;

  set_no_memory (bytes, error);
  return FALSE;
}

/* Touching fresh memory a small page at a time can take longer than the transform. */
static void
ask_for_huge_pages (guint8 *memory, gsize bytes)
{
#ifdef MADV_HUGEPAGE
  gsize before = -(guintptr) memory % HUGE_PAGE;

  if (bytes >= before + HUGE_PAGE)
    madvise (memory + before, (bytes - before) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
}

static gpointer
allocate (gpointer (*allocator) (gsize), gsize count, gsize size, GError **error)
{
  gsize bytes = G_MAXSIZE;
  gpointer memory = NULL;

  if (g_size_checked_mul (&bytes, count, size))
    {
      if (!dt_memory_check (bytes, error))
        return NULL;
      memory = allocator (MAX (bytes, 1));
    }
  if (memory)
    ask_for_huge_pages (memory, bytes);
  else
    set_no_memory (bytes, error);

  return memory;
}

gpointer
dt_alloc (gsize count, gsize size, GError **error)
{
  return allocate (g_try_malloc, count, size, error);
}

gpointer
dt_alloc_zeroed (gsize count, gsize size, GError **error)
{
  return allocate (g_try_malloc0, count, size, error);
}

DtControl
dt_control_part (const DtControl *control, double from, double to)
{
  DtControl part = *control;
  double share = 1 - control->done - control->remaining;

  part.done += from * share;
  part.remaining += (1 - to) * share;
  return part;
}

gboolean
dt_control_report (const DtControl *control, double fraction, GError **error)
{
  double whole = dt_control_part (control, fraction, 1).done;

  if (!control->progress || control->progress (CLAMP (whole, 0, 1), control->data))
    return TRUE;

  g_set_error_literal (error, DT_ERROR, DT_ERROR_CANCELLED, _ ("The run was cancelled."));
  return FALSE;
}

int
dt_count_workers (const DtControl *control, gsize n_pixels)
{
  gsize useful = MIN (n_pixels / PIXELS_PER_WORKER, DT_MAX_WORKERS);

  if (useful < 2)
    return 1;

  return MIN (useful, control->threads > 0 ? (gsize) control->threads : g_get_num_processors ());
}

typedef struct
{
  DtItemFunc func;
  gpointer data;
  int n_items;
  int next_item;   /* atomic */
  int next_worker; /* atomic */
} Queue;

static gboolean
take_item (Queue *queue, int *item)
{
  *item = g_atomic_int_add (&queue->next_item, 1);
  return *item < queue->n_items;
}

static gpointer
run_worker (gpointer data)
{
  Queue *queue = data;
  int worker = g_atomic_int_add (&queue->next_worker, 1);
  int item;

  while (take_item (queue, &item))
    queue->func (item, worker, queue->data);

  return NULL;
}

gboolean
dt_parallel (const DtControl *control, int n_workers, int n_items, DtItemFunc func, gpointer data,
             GError **error)
{
  Queue queue = { func, data, n_items, 0, 1 };
  GThread *threads[DT_MAX_WORKERS];
  gboolean running = dt_control_report (control, 0, error);
  int n_threads = 0;
  int item;

  /* If a thread cannot be had, the others do its share. */
  for (int i = 1; running && i < MIN (MIN (n_workers, DT_MAX_WORKERS), n_items); i++)
    if ((threads[n_threads] = g_thread_try_new ("distance", run_worker, &queue, NULL)))
      n_threads++;

  while (running && take_item (&queue, &item))
    {
      func (item, 0, data);
      running = dt_control_report (control, (item + 1.0) / n_items, error);
    }

  g_atomic_int_set (&queue.next_item, n_items);
  for (int i = 0; i < n_threads; i++)
    g_thread_join (threads[i]);

  return running;
}
