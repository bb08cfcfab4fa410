#include "crop.h"

static void
read_crop (const DtSamples *samples, DtBox box, float *planes)
{
  const DtCrop *self = samples->data;
  DtSamples whole = *self->whole;
  int skipped_rows = box.top / samples->height * (whole.height - samples->height);

  whole.is_curved = samples->is_curved;
  whole.read (&whole, dt_box_move (box, self->box.left, self->box.top + skipped_rows), planes);
}

void
dt_crop_init (DtCrop *self, const DtSamples *whole, DtBox box)
{
  *self = (DtCrop) { *whole, whole, box };
  self->samples.width = dt_box_width (box);
  self->samples.height = dt_box_height (box);
  self->samples.read = read_crop;
  self->samples.data = self;
}

void
dt_crop_spread (const DtCrop *self, guint8 *bytes)
{
  gsize width = self->samples.width, cleared = dt_samples_count (self->whole);
  int height = self->samples.height;

  for (gsize y = (gsize) height * self->samples.depth; y-- > 0;)
    {
      gsize row = y / height * self->whole->height + self->box.top + y % height;
      gsize start = row * self->whole->width + self->box.left;

      memmove (bytes + start, bytes + y * width, width);
      memset (bytes + start + width, 0, cleared - start - width);
      cleared = start;
    }

  memset (bytes, 0, cleared);
}
