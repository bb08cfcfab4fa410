common_sources = files(
  'bleed.c',
  'blend.c',
  'catalog.c',
  'coverage.c',
  'feature-map.c',
  'field.c',
  'field-cell.c',
  'job.c',
  'methods.c',
  'outline.c',
  'painter.c',
  'palette.c',
  'pixels.c',
  'settings.c',
  'stack.c',
  'transform.c',
  'translations.c',
)

common = declare_dependency(
  link_with: static_library('common', common_sources,
    c_args: [
      '-DLOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
      # Without these GCC leaves the loops over pixels scalar.
      '-O3', '-fno-trapping-math',
    ],
    dependencies: [core, gegl],
  ),
  dependencies: [core, gegl],
)
