core_headers += files('../include/dt-geodesic.h')
core_sources += files(
  'basins.c',
  'beam-queue.c',
  'beams.c',
  'crossing.c',
  'descent.c',
  'flats.c',
  'gaps.c',
  'geodesic.c',
  'light.c',
  'march.c',
  'paths.c',
  'steps.c',
  'terrain.c',
  'tiles.c',
  'trace.c',
)
