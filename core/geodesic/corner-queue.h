/* The corners of a front wait in a ring of buckets, each for a narrow range of totals. A bucket is
 * not sorted, which is quick and keeps neighbors together. Only the corners whose order within a
 * bucket matters, and those that are too far ahead for the ring, wait in a heap. */

#pragma once

#include "core/base/heap.h"

#define DT_CORNER_BUCKETS 256

/* Start from all zero, and set `per_bucket`. */
typedef struct
{
  double per_bucket; /* a total times this is the number of its bucket */
  double turn;       /* the number of the bucket that is being emptied */
  guint8 slot;       /* its place in the ring */
  gsize n_taken;     /* from that bucket */
  gsize n_in_ring;
  DtArray buckets[DT_CORNER_BUCKETS];
  DtHeap heap;
} DtCornerQueue;

static inline gboolean
dt_corner_queue_add_sorted (DtCornerQueue *queue, DtPoint at, double total, GError **error)
{
  return dt_heap_push (&queue->heap,
                       (DtHeapEntry) { dt_heap_key (total * queue->per_bucket), .at = at }, error);
}

static inline gboolean
dt_corner_queue_add (DtCornerQueue *queue, DtPoint at, double total, GError **error)
{
  double ahead = total * queue->per_bucket - queue->turn;

  if (!(ahead >= 1 && ahead < DT_CORNER_BUCKETS))
    return dt_corner_queue_add_sorted (queue, at, total, error);

  queue->n_in_ring++;
  return dt_array_append (&queue->buckets[(guint8) (queue->slot + (int) ahead)], &at, sizeof at,
                          error);
}

/* Returns FALSE if the queue is empty. @is_sorted says whether the corner comes from the heap. */
static inline gboolean
dt_corner_queue_take (DtCornerQueue *queue, DtPoint *at, gboolean *is_sorted)
{
  for (;; queue->turn++, queue->slot++)
    {
      DtArray *bucket = &queue->buckets[queue->slot];
      DtHeapEntry entry;

      if (!(*is_sorted = queue->n_taken == bucket->n))
        {
          queue->n_in_ring--;
          *at = dt_array_index (bucket, DtPoint, queue->n_taken++);
          return TRUE;
        }

      bucket->n = queue->n_taken = 0;
      if (queue->n_in_ring == 0 ||
          (queue->heap.n > 0 && dt_heap_peek (&queue->heap).key < dt_heap_key (queue->turn + 1)))
        {
          double number;

          if (!dt_heap_pop (&queue->heap, &entry))
            return FALSE;

          /* The key of a positive number is that number's bits. */
          memcpy (&number, &entry.key, sizeof number);
          queue->turn = MAX (queue->turn, floor (number));
          *at = entry.at;
          return TRUE;
        }
    }
}

/* Returns a corner that will be taken soon, or else @otherwise. */
static inline DtPoint
dt_corner_queue_look_ahead (const DtCornerQueue *queue, DtPoint otherwise)
{
  const DtArray *bucket = &queue->buckets[queue->slot];

  return queue->n_taken + 4 < bucket->n ? dt_array_index (bucket, DtPoint, queue->n_taken + 4)
                                        : otherwise;
}

static inline void
dt_corner_queue_clear (DtCornerQueue *queue)
{
  for (int i = 0; i < DT_CORNER_BUCKETS; i++)
    dt_array_clear (&queue->buckets[i]);
  dt_array_clear (&queue->heap);
}
