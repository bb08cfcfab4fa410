#include "queue.h"

#define FIRST_CAPACITY 64

gboolean
dt_list_add (DtList *list, DtPoint at, gint64 value, GError **error)
{
  if (list->length == list->capacity)
    {
      gsize capacity = MAX (2 * list->capacity, FIRST_CAPACITY);
      DtEntry *entries = dt_alloc (capacity, sizeof *entries, error);

      if (!entries)
        return FALSE;
      if (list->entries)
        memcpy (entries, list->entries, list->length * sizeof *entries);

      g_free (list->entries);
      *list = (DtList) { entries, list->length, capacity };
    }

  list->entries[list->length++] = (DtEntry) { value, at };
  return TRUE;
}

void
dt_list_clear (DtList *list)
{
  g_free (list->entries);
  *list = (DtList) { 0 };
}

gboolean
dt_list_add_seeds (DtList *list, const DtGrid *grid, GError **error)
{
  for (DtPoint at = { 0, 0 }; at.y < grid->height; at.y++)
    for (at.x = 0; at.x < grid->width; at.x++)
      if (dt_grid_is_seed (grid, at) && !dt_list_add (list, at, *dt_grid_state (grid, at), error))
        return FALSE;

  return TRUE;
}

void
dt_list_turn (DtList *current, DtList *next)
{
  DtList spent = *current;

  *current = *next;
  *next = (DtList) { spent.entries, 0, spent.capacity };
}

static void
raise_last (DtList *heap)
{
  gsize i = heap->length - 1;
  DtEntry entry = heap->entries[i];

  for (; i > 0 && heap->entries[(i - 1) / 2].value > entry.value; i = (i - 1) / 2)
    heap->entries[i] = heap->entries[(i - 1) / 2];

  heap->entries[i] = entry;
}

static DtEntry
take_root (DtList *heap)
{
  DtEntry *entries = heap->entries;
  DtEntry root = entries[0];
  DtEntry last = entries[--heap->length];
  gsize i = 0;

  for (gsize child = 1; child < heap->length; i = child, child = 2 * i + 1)
    {
      child += child + 1 < heap->length && entries[child + 1].value < entries[child].value;
      if (entries[child].value >= last.value)
        break;
      entries[i] = entries[child];
    }

  entries[i] = last;
  return root;
}

static DtEntry
take_from_buckets (DtQueue *queue)
{
  DtList *bucket = &queue->lists[queue->value % queue->n_buckets];

  while (queue->n_taken == bucket->length)
    {
      queue->n_taken = bucket->length = 0;
      bucket = &queue->lists[++queue->value % queue->n_buckets];
    }

  return bucket->entries[queue->n_taken++];
}

gboolean
dt_queue_add (DtQueue *queue, DtPoint at, gint64 value, GError **error)
{
  DtList *list = &queue->lists[queue->n_buckets > 0 ? value % queue->n_buckets : 0];

  if (!dt_list_add (list, at, value, error))
    return FALSE;
  if (queue->n_buckets == 0)
    raise_last (list);

  queue->length++;
  return TRUE;
}

gboolean
dt_queue_take (DtQueue *queue, DtEntry *entry)
{
  if (queue->length == 0)
    return FALSE;

  queue->length--;
  *entry = queue->n_buckets > 0 ? take_from_buckets (queue) : take_root (&queue->lists[0]);
  return TRUE;
}

void
dt_queue_clear (DtQueue *queue)
{
  for (int i = 0; i < DT_MAX_BUCKETS; i++)
    dt_list_clear (&queue->lists[i]);
}
