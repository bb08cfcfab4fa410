core_headers += files('../include/dt-geodesic.h')
core_sources += files(
  'beam-queue.c',
  'beams.c',
  'crossing.c',
  'field.c',
  'gaps.c',
  'geodesic.c',
  'light.c',
  'steps.c',
  'tiles.c',
  'trace.c',
  'ways.c',
)
