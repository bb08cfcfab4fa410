plug_in_sources = files(
  'bleed.c',
  'compare.c',
  'field.c',
  'filter.c',
  'input.c',
  'job-procedure.c',
  'lab.c',
  'main.c',
  'masks.c',
  'measure.c',
  'order.c',
  'outline.c',
  'output.c',
  'pdb.c',
  'stack.c',
  'status.c',
  'test-image.c',
  'transform.c',
  'trim.c',
)

executable('distance-tools', plug_in_sources,
  dependencies: [ui, dependency('gmodule-no-export-2.0')],
  win_subsystem: 'windows',
  install: true,
  install_dir: get_option('libdir') / 'gimp/3.0/plug-ins/distance-tools',
)

install_data('org.gimp.GIMP.Plugin.DistanceTools.metainfo.xml',
  install_dir: get_option('datadir') / 'metainfo',
)
