core_headers += files('../include/dt-pair.h')
core_sources += files(
  'between.c',
  'blend-draw.c',
  'blend-level.c',
  'blend-map.c',
  'blend-measure.c',
  'blend-reach.c',
  'blend.c',
  'border.c',
  'match.c',
  'pattern.c',
  'pose.c',
  'pyramid.c',
  'tile-search.c',
)
