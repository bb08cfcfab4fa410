common_sources = files(
  'coverage.c',
  'feature-map.c',
  'formats.c',
  'job.c',
  'notice.c',
  'painter.c',
  'palette.c',
  'plan.c',
  'raster.c',
  'rules.c',
  'run.c',
  'selection-mix.c',
  'settings.c',
  'shared-settings.c',
  'source.c',
  'table.c',
  'target.c',
  'translations.c',
)

# Without these GCC leaves the loops over pixels scalar.
pixel_loop_args = ['-O3', '-fno-trapping-math']

common = declare_dependency(
  link_with: static_library('common', common_sources,
    c_args: [pixel_loop_args, '-DLOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir'))],
    dependencies: [core, gegl],
  ),
  dependencies: [core, gegl],
)
