/* Records the steps of an algorithm. */

#include "tracer.h"

#include "core/algorithms.h"
#include "core/frame.h"

typedef struct
{
  DtTraceStep step; /* without its pointers, as the arrays may still move */
  guint first_offer;
  guint first_parabola;
} Record;

struct DtTracer
{
  GArray *records;
  GArray *offers;
  GArray *parabolas;
  GPtrArray *pass_labels;
  const char *next_label; /* of a pass that has begun but has taken no step yet */
};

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

static gboolean
check_traceable (const DtPicture *picture, const DtOptions *options, GError **error)
{
  const DtAlgorithm *algorithm = dt_algorithm_find (options->algorithm);

  if (!dt_size_check (picture->width, picture->height, error) || !dt_options_check (options, error))
    return FALSE;

  if (!algorithm->traced)
    return dt_refuse (error, _ ("The algorithm “%s” does not report its steps. Choose another."),
                      algorithm->name);

  if (dt_picture_area (picture) > DT_MAX_TRACED_PIXELS)
    return dt_refuse (error, _ ("Steps are recorded for at most %d pixels. Crop the picture."),
                      DT_MAX_TRACED_PIXELS);

  return TRUE;
}

DtTrace *
dt_trace_new (const DtPicture *picture, const DtOptions *options, GError **error)
{
  DtOptions used = dt_options_default ();
  g_autoptr (DtTrace) trace = NULL;
  g_autoptr (DtSolver) solver = NULL;
  DtProblem problem = { .seeds = *picture, .spacing_x = 1, .spacing_y = 1, .gain = 1 };

  used.metric = problem.metric = options->metric;
  used.mask_size = problem.mask_size = options->mask_size;
  used.weights = options->weights;
  used.algorithm = options->algorithm;
  if (!check_traceable (picture, &used, error))
    return NULL;

  trace = problem.tracer = g_new0 (DtTrace, 1);
  trace->records = g_array_new (FALSE, FALSE, sizeof (Record));
  trace->offers = g_array_sized_new (FALSE, FALSE, sizeof (DtOffer), 1);
  trace->parabolas = g_array_sized_new (FALSE, FALSE, sizeof (DtParabola), 1);
  trace->pass_labels = g_ptr_array_new ();
  dt_mask_from_options (&used, &problem.mask, NULL);

  if (dt_picture_is_blank (picture))
    return g_steal_pointer (&trace);

  solver = dt_algorithm_for (&used, NULL)->solve (&problem, error);
  return solver ? g_steal_pointer (&trace) : NULL;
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
