/* Records the steps of an algorithm. */

#include "tracer.h"

typedef struct
{
  /* Its pointers are set only when it is read, because the arrays may still move. */
  DtTraceStep step;
  guint first_offer;
  guint first_parabola;
} Record;

struct DtTracer
{
  GArray *records;
  GArray *offers;
  GArray *parabolas;
  GPtrArray *pass_labels;
  const char *next_label; /* the label of a pass that has begun but has taken no step yet */
};

DtTracer *
dt_tracer_new (void)
{
  DtTracer *tracer = g_new0 (DtTracer, 1);

  tracer->records = g_array_new (FALSE, FALSE, sizeof (Record));
  tracer->offers = g_array_sized_new (FALSE, FALSE, sizeof (DtOffer), 1);
  tracer->parabolas = g_array_sized_new (FALSE, FALSE, sizeof (DtParabola), 1);
  tracer->pass_labels = g_ptr_array_new ();
  return tracer;
}

void
dt_tracer_begin_pass (DtTracer *tracer, const char *label)
{
  if (tracer)
    tracer->next_label = label;
}

void
dt_tracer_begin_step (DtTracer *tracer, DtPoint at)
{
  Record record;

  if (!tracer)
    return;

  if (tracer->next_label)
    g_ptr_array_add (tracer->pass_labels, (gpointer) g_steal_pointer (&tracer->next_label));

  record = (Record) { { (int) tracer->pass_labels->len - 1, at },
                      tracer->offers->len,
                      tracer->parabolas->len };
  g_array_append_val (tracer->records, record);
}

static DtTraceStep *
current_step (DtTracer *tracer)
{
  return &g_array_index (tracer->records, Record, tracer->records->len - 1).step;
}

void
dt_tracer_add_offer (DtTracer *tracer, const DtOffer *offer)
{
  if (!tracer)
    return;

  g_array_append_vals (tracer->offers, offer, 1);
  current_step (tracer)->n_offers++;
}

void
dt_tracer_add_parabola (DtTracer *tracer, DtParabola parabola)
{
  if (!tracer)
    return;

  g_array_append_val (tracer->parabolas, parabola);
  current_step (tracer)->n_parabolas++;
}

void
dt_trace_free (DtTrace *trace)
{
  if (!trace)
    return;

  g_array_unref (trace->records);
  g_array_unref (trace->offers);
  g_array_unref (trace->parabolas);
  g_ptr_array_unref (trace->pass_labels);
  g_free (trace);
}

int
dt_trace_count_steps (const DtTrace *trace)
{
  return (int) trace->records->len;
}

DtTraceStep
dt_trace_get_step (const DtTrace *trace, int index)
{
  Record record;

  g_return_val_if_fail ((guint) index < trace->records->len, (DtTraceStep) { 0 });

  record = g_array_index (trace->records, Record, index);
  record.step.offers = &g_array_index (trace->offers, DtOffer, record.first_offer);
  record.step.parabolas = &g_array_index (trace->parabolas, DtParabola, record.first_parabola);
  return record.step;
}

const char *
dt_trace_get_pass_label (const DtTrace *trace, int pass)
{
  g_return_val_if_fail ((guint) pass < trace->pass_labels->len, NULL);

  return g_ptr_array_index (trace->pass_labels, pass);
}
