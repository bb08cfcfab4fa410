#include "alike.h"

#include <glib/gi18n-lib.h>

typedef void (*AddFunc) (DtNotice *notice, const char *format, ...);

/* Returns the name of the layers from @first to @last, which are counted from 1. */
static char *
name_layers (int first, int last, const char *second_label)
{
  if (second_label)
    return g_strdup (first == 1 ? _ ("Selected layer") : second_label);

  return first == last ? g_strdup_printf (_ ("Layer %d from the top"), first)
                       : g_strdup_printf (_ ("Layers %d to %d from the top"), first, last);
}

/* Adds a text once for each series of layers that have it. */
static void
add_texts (DtNotice *notice, AddFunc add, const char *const *texts, int n, const char *second_label)
{
  for (int first = 0, end; first < n; first = end)
    {
      g_autofree char *name = NULL;

      for (end = first + 1; end < n && g_strcmp0 (texts[end], texts[first]) == 0;)
        end++;
      if (!texts[first])
        continue;

      name = name_layers (first + 1, end, second_label);
      if (end - first == n)
        add (notice, "%s", texts[first]);
      else
        /* TRANSLATORS: The name of a layer and a sentence about it. */
        add (notice, _ ("%s: %s"), name, texts[first]);
    }
}

void
dt_notice_merge_layers (DtNotice *notice, const DtNotice *layers, int n, const char *second_label)
{
  g_autofree const char **texts = g_new (const char *, n);

  for (int i = 0; i < n; i++)
    texts[i] = layers[i].decisions;
  add_texts (notice, dt_notice_add_decision, texts, n, second_label);

  for (int i = 0; i < n; i++)
    texts[i] = layers[i].doubts;
  add_texts (notice, dt_notice_add_doubt, texts, n, second_label);
}

gboolean
dt_run_read_alike (DtRun *run, int n, double share, DtLayerFunc read, gpointer data,
                   const char *second_label, DtFeatureMap **maps, GError **error)
{
  DtControl control = dt_run_next_step (run, share);
  DtReading reading = run->settings->reading;
  g_autoptr (GArray) notices = g_array_new (FALSE, TRUE, sizeof (DtNotice));
  g_autofree DtSide *doubted = g_new0 (DtSide, n);
  DtSide sure = DT_SIDE_EITHER, first = DT_SIDE_EITHER;

  g_array_set_clear_func (notices, (GDestroyNotify) dt_notice_clear);
  g_array_set_size (notices, n);
  for (int turn = 0; turn < 2 * n; turn++)
    {
      int i = turn % n;
      DtControl part =
        dt_control_part (&control, MIN ((double) turn / n, 1), MIN ((turn + 1.0) / n, 1));
      DtNotice *notice = &g_array_index (notices, DtNotice, i);
      g_autoptr (DtFeatureMap) map = NULL;

      /* The second round is only for the doubted layers that the others overrule. */
      if (turn >= n && (!doubted[i] || (!sure && doubted[i] == first)))
        continue;

      reading.side = turn < n ? DT_SIDE_EITHER : sure ? sure : first;
      if (maps)
        g_clear_pointer (&maps[i], dt_feature_map_unref);
      if (!(map = read (i, &reading, &part, data, error)))
        return FALSE;

      doubted[i] = map->is_ambiguous ? map->side : DT_SIDE_EITHER;
      first = first ? first : map->side;
      sure = sure || map->is_ambiguous || turn >= n ? sure : map->side;
      dt_notice_clear (notice);
      dt_notice_merge (notice, &map->notice);
      if (maps)
        maps[i] = g_steal_pointer (&map);
    }

  dt_notice_merge_layers (&run->notice, &g_array_index (notices, DtNotice, 0), n, second_label);
  return TRUE;
}
