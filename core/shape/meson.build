core_headers += files('../include/dt-shape.h')
core_sources += files(
  'centerline.c',
  'component-list.c',
  'discs.c',
  'domain.c',
  'half-planes.c',
  'medial-axis.c',
  'pruning.c',
  'sieve.c',
  'smoothing.c',
  'split.c',
  'strokes.c',
  'thickness-figures.c',
  'thickness.c',
)
