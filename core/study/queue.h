/* Pixels wait for their turn in a plain list, or in a queue that is ordered by distance. */

#pragma once

#include "grid.h"

typedef struct
{
  gint64 value; /* each algorithm gives this its own meaning */
  DtPoint at;
} DtEntry;

/* A list that is all zero is empty. */
typedef struct
{
  DtEntry *entries;
  gsize length;
  gsize capacity;
} DtList;

gboolean dt_list_add (DtList *list, DtPoint at, gint64 value, GError **error);
void dt_list_clear (DtList *list);

/* Adds all seeds, in raster order and with their states as values. */
gboolean dt_list_add_seeds (DtList *list, const DtGrid *grid, GError **error);

/* Makes @next the @current list, and starts an empty @next. */
void dt_list_turn (DtList *current, DtList *next);

#define DT_MAX_BUCKETS 256

/* A queue gives the entry with the smallest value first. If it is all zero, it is an empty binary
 * heap. If values are never more than n − 1 above the last one taken, setting n_buckets to n saves
 * the sorting (Dial 1969). */
typedef struct
{
  int n_buckets;
  DtList lists[DT_MAX_BUCKETS]; /* the first is the heap if there are no buckets */
  gint64 value;                 /* the value of the bucket that is being emptied */
  gsize n_taken;                /* the entries taken from that bucket so far */
  gsize length;
} DtQueue;

gboolean dt_queue_add (DtQueue *queue, DtPoint at, gint64 value, GError **error);

/* Returns FALSE if the queue is empty. */
gboolean dt_queue_take (DtQueue *queue, DtEntry *entry);
void dt_queue_clear (DtQueue *queue);

/* Returns a value for the queue that sorts like @number, which must not be negative. */
static inline gint64
dt_queue_value (double number)
{
  gint64 bits;

  memcpy (&bits, &number, sizeof bits);
  return bits;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtList, dt_list_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtQueue, dt_queue_clear)
