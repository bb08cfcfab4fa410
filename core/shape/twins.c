/* Where there are very many parts, most are tiny, and those have few different forms. Each form is
 * drawn once on a small sheet and measured there. The other parts are measured in a copy of the
 * picture that has only them. */

#include "twins.h"

/* A form has a bit for each pixel of a square with this side, row by row. */
#define SIDE 8

/* On the sheet, a pixel of background parts each form from the next. */
#define PITCH (SIDE + 1)

/* All this pays only if there is a tiny part for each so many pixels. */
#define PIXELS_PER_PART 4096

/* The sheet holds a few forms, and one more for this many pixels of the picture. So it is at most
 * about a quarter of a large picture. */
#define PIXELS_PER_FORM (4 * PITCH * PITCH)
#define LEAST_FORMS 16

typedef struct
{
  const DtParts *parts;
  guint64 *forms; /* of each part, or 0 if it is too large */
  guint64 *sheet; /* the forms on the sheet */
  guint32 n_forms;
  guint32 n_others; /* the parts that are not on the sheet */
  guint32 *indices; /* of each part's inside; those of the others come first */
} Twins;

static void
clear_twins (Twins *self)
{
  g_free (self->forms);
  g_free (self->sheet);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Twins, clear_twins)

static guint64
find_form (const DtParts *parts, guint32 part)
{
  const guint32 *members = parts->members + parts->part_starts[part];
  guint32 n_runs = parts->part_starts[part + 1] - parts->part_starts[part];
  DtPoint corner = dt_parts_get_first (parts, part);
  int right = corner.x;
  guint64 form = 0;

  for (guint32 i = 0; i < n_runs; i++)
    {
      DtPixelRun run = parts->runs[members[i]];
      DtPoint at = dt_field_point (parts->field, run.start);
      int length = (int) (run.end - run.start), left = MIN (corner.x, at.x);

      right = MAX (right, at.x + length);
      if (right - left > SIDE || at.y - corner.y >= SIDE)
        return 0;

      form = form << (corner.x - left) | (guint64) ((1u << length) - 1)
                                           << ((at.y - corner.y) * SIDE + at.x - left);
      corner.x = left;
    }

  return form;
}

static void
keep_form (int part, int worker, gpointer data)
{
  Twins *self = data;

  self->forms[part] = find_form (self->parts, part);
}

/* Fills the sheet and the indices. A hash table finds equal forms: it has their places on the
 * sheet, counted from 1, and is never more than half full. */
static gboolean
collect_forms (Twins *self, GError **error)
{
  const DtParts *parts = self->parts;
  guint32 most = MIN (parts->count, parts->field->n_pixels / PIXELS_PER_FORM + LEAST_FORMS);
  guint bits = g_bit_storage (most) + 1;
  g_autofree guint32 *table = dt_alloc_zeroed ((gsize) 1 << bits, sizeof *table, error);

  if (!table || !(self->sheet = dt_alloc (most, sizeof *self->sheet, error)))
    return FALSE;

  for (guint32 part = 0; part < parts->count; part++)
    {
      guint64 form = self->forms[part];
      guint32 slot = form * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15) >> (64 - bits);

      while (table[slot] && self->sheet[table[slot] - 1] != form)
        slot = (slot + 1) & ((1u << bits) - 1);
      if (!table[slot] && form && self->n_forms < most)
        {
          self->sheet[self->n_forms++] = form;
          table[slot] = self->n_forms;
        }
      self->indices[part] = table[slot];
      self->n_others += !table[slot];
    }

  for (guint32 part = 0, other = 0; part < parts->count; part++)
    self->indices[part] = self->indices[part] ? self->n_others + self->indices[part] - 1 : other++;

  return TRUE;
}

/* Sets up a field for another picture, or labels, with the settings of the twins' own shape. */
static gboolean
init_field (const Twins *self, DtField *field, DtPicture picture, const guint32 *labels,
            GError **error)
{
  DtShape shape = self->parts->field->shape;

  shape.picture = picture;
  shape.labels = labels;
  return dt_field_init (field, &shape, error);
}

/* Every form has a pixel in its top row, so the sheet's parts are in the order of its forms. */
static DtInside *
measure_sheet (const Twins *self, const DtControl *control, GError **error)
{
  guint32 n_columns = (guint32) sqrt (self->n_forms);
  int width = (int) n_columns * PITCH,
      height = dt_count_pieces ((int) self->n_forms, (int) n_columns) * PITCH;
  g_autofree guint8 *pixels = dt_alloc_zeroed (height, width, error);
  DtControl finding = dt_control_part (control, 0, 0);
  g_auto (DtParts) parts = { 0 };
  DtField field;

  if (!pixels)
    return NULL;

  for (gsize i = 0; i < self->n_forms; i++)
    for (guint64 bits = self->sheet[i]; bits; bits &= bits - 1)
      {
        gsize bit = __builtin_ctzll (bits);

        pixels[(i / n_columns * PITCH + bit / SIDE) * width + i % n_columns * PITCH + bit % SIDE] =
          TRUE;
      }

  if (!init_field (self, &field, (DtPicture) { pixels, width, height, width }, NULL, error) ||
      !dt_parts_init (&parts, &field, &finding, error))
    return NULL;

  return dt_insides_measure (&parts, control, error);
}

/* Draws a row of the parts into their own field, which starts empty. */
static void
draw_row (int y, int worker, gpointer data)
{
  const DtParts *parts = data;
  guint32 *labels = (guint32 *) parts->field->shape.labels;
  guint8 *pixels = (guint8 *) parts->field->shape.picture.pixels;

  for (guint32 i = parts->row_starts[y]; i < parts->row_starts[y + 1]; i++)
    if (labels)
      for (DtPixelRun run = parts->runs[i]; run.start < run.end; run.start++)
        labels[run.start] = parts->part_of_run[i] + 1;
    else
      memset (pixels + parts->runs[i].start, TRUE, parts->runs[i].end - parts->runs[i].start);
}

static DtInside *
measure_others (const Twins *self, const DtControl *control, GError **error)
{
  const DtField *whole = self->parts->field;
  g_autofree gpointer copy =
    dt_alloc_zeroed (whole->n_pixels, whole->shape.labels ? sizeof (guint32) : 1, error);
  guint32 *labels = whole->shape.labels ? copy : NULL;
  DtPicture picture = { labels ? NULL : copy, whole->width, whole->height, whole->width };
  DtControl drawing = dt_control_part (control, 0, 0);
  g_auto (DtParts) parts = { 0 };
  DtField field;

  if (!copy || !init_field (self, &field, picture, labels, error) ||
      !dt_parts_select (&parts, &field, self->parts, self->indices, self->n_others, error) ||
      !dt_parallel_rows (&drawing, field.width, field.height, draw_row, &parts, error))
    return NULL;

  return dt_insides_measure (&parts, control, error);
}

static DtInside *
measure_apart (const Twins *self, const DtControl *control, GError **error)
{
  DtControl first = dt_control_part (control, 0, 0.1), second = dt_control_part (control, 0.1, 1);
  g_autofree DtInside *small = measure_sheet (self, &first, error);
  g_autofree DtInside *others = NULL;
  DtInside *all;

  if (!small || (self->n_others > 0 && !(others = measure_others (self, &second, error))) ||
      !(all = dt_alloc (self->n_others + self->n_forms, sizeof *all, error)))
    return NULL;

  if (others)
    memcpy (all, others, self->n_others * sizeof *all);
  memcpy (all + self->n_others, small, self->n_forms * sizeof *all);
  return all;
}

DtInside *
dt_twins_measure (DtParts *parts, const DtControl *control, guint32 *indices, GError **error)
{
  DtControl finding = dt_control_part (control, 0, 0.05),
            measuring = dt_control_part (control, 0.05, 1);
  g_auto (Twins) self = { parts, .indices = indices };

  if (!(self.forms = dt_alloc (parts->count, sizeof *self.forms, error)) ||
      !dt_parts_for_items (parts, parts->count, &finding, keep_form, &self, error) ||
      !collect_forms (&self, error))
    return NULL;

  g_clear_pointer (&self.forms, g_free);
  if (parts->count - self.n_others > parts->field->n_pixels / PIXELS_PER_PART)
    return measure_apart (&self, &measuring, error);

  for (guint32 part = 0; part < parts->count; part++)
    indices[part] = part;

  return dt_insides_measure (parts, &measuring, error);
}
