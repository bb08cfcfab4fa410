core_headers += files('../include/dt-pair.h')
core_sources += files(
  'between.c',
  'blend-map.c',
  'blend-travel.c',
  'blend.c',
  'border.c',
  'guess.c',
  'limbs-draw.c',
  'limbs.c',
  'match.c',
  'pose.c',
  'pyramid.c',
  'template.c',
  'tile-search.c',
  'warp.c',
)
