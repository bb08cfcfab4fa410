core_headers += files('../include/dt-shape.h')
core_sources += files(
  'array.c',
  'centerline.c',
  'discs.c',
  'field.c',
  'gaps.c',
  'junctions.c',
  'medial-axis.c',
  'objects.c',
  'parts.c',
  'pruning.c',
  'smoothing.c',
  'split.c',
  'strokes.c',
  'thickness.c',
  'tiles.c',
)
