#include "beam-queue.h"

#define FIRST_CAPACITY 256

static gboolean
grow (DtBeamQueue *queue, GError **error)
{
  gsize capacity = MAX (2 * queue->capacity, FIRST_CAPACITY);
  g_autofree DtBeam *beams = dt_alloc (capacity, sizeof *beams, error);
  DtBeamTicket *heap = beams ? dt_alloc (capacity, sizeof *heap, error) : NULL;

  if (!heap)
    return FALSE;

  for (gsize i = 0; i < queue->length; i++)
    {
      beams[i] = queue->beams[i];
      heap[i] = queue->heap[i];
    }
  for (gsize i = queue->length; i < capacity; i++)
    heap[i].slot = i;

  dt_beam_queue_clear (queue);
  *queue = (DtBeamQueue) { g_steal_pointer (&beams), heap, queue->length, capacity };
  return TRUE;
}

/* Puts a ticket in the @hole, or as far above it as it belongs. */
static void
sift_up (DtBeamTicket *heap, gsize hole, DtBeamTicket ticket)
{
  for (; hole > 0 && heap[(hole - 1) / 2].key > ticket.key; hole = (hole - 1) / 2)
    heap[hole] = heap[(hole - 1) / 2];

  heap[hole] = ticket;
}

gboolean
dt_beam_queue_add (DtBeamQueue *queue, const DtBeam *beam, GError **error)
{
  gsize slot;

  if (queue->length == queue->capacity && !grow (queue, error))
    return FALSE;

  slot = queue->heap[queue->length].slot;
  queue->beams[slot] = *beam;
  sift_up (queue->heap, queue->length++, (DtBeamTicket) { beam->key, slot });
  return TRUE;
}

/* The hole sinks all the way before the last ticket fills it, which takes few comparisons that the
 * processor could guess wrongly. */
gboolean
dt_beam_queue_take (DtBeamQueue *queue, DtBeam *beam)
{
  DtBeamTicket *heap = queue->heap;
  gsize hole = 0;
  gsize slot;
  gsize last;

  if (queue->length == 0)
    return FALSE;

  slot = heap[0].slot;
  last = --queue->length;
  for (gsize child = 1; child < last; child = 2 * hole + 1)
    {
      child += heap[child + 1].key < heap[child].key;
      heap[hole] = heap[child];
      hole = child;
    }
  if (hole < last)
    sift_up (heap, hole, heap[last]);

  heap[last].slot = slot;
  *beam = queue->beams[slot];
  return TRUE;
}

void
dt_beam_queue_clear (DtBeamQueue *queue)
{
  g_clear_pointer (&queue->beams, g_free);
  g_clear_pointer (&queue->heap, g_free);
}
