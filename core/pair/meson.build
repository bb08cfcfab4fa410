core_headers += files('../include/dt-pair.h')
core_sources += files(
  'between.c',
  'blend-map.c',
  'blend.c',
  'border.c',
  'guess.c',
  'match.c',
  'pose.c',
  'pyramid.c',
  'template.c',
  'tile-search.c',
)
