/* Pixels that wait their turn: in a plain list, or in order of distance. */

#pragma once

#include "grid.h"

typedef struct
{
  gint64 value; /* what it means is the algorithm's affair */
  DtPoint at;
} DtEntry;

/* All zero is an empty list. */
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

/* Gives the entry of least value first. All zero is an empty binary heap. If values are never more
 * than n − 1 above the last one taken, setting n_buckets to n saves the sorting (Dial 1969). */
typedef struct
{
  int n_buckets;
  DtList lists[DT_MAX_BUCKETS]; /* the first is the heap if there are no buckets */
  gint64 value;                 /* of the bucket being emptied */
  gsize n_taken;                /* from it */
  gsize length;
} DtQueue;

gboolean dt_queue_add (DtQueue *queue, DtPoint at, gint64 value, GError **error);

/* Returns FALSE if the queue is empty. */
gboolean dt_queue_take (DtQueue *queue, DtEntry *entry);
void dt_queue_clear (DtQueue *queue);

/* A value that sorts like a number that is not negative. */
static inline gint64
dt_queue_value (double number)
{
  gint64 bits;

  memcpy (&bits, &number, sizeof bits);
  return bits;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtList, dt_list_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (DtQueue, dt_queue_clear)
