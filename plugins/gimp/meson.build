plug_in_sources = files(
  'calibration.c',
  'drawables.c',
  'filter.c',
  'input.c',
  'job-procedure.c',
  'lab.c',
  'main.c',
  'masks.c',
  'new-image.c',
  'output.c',
  'pdb.c',
  'returns.c',
  'runner.c',
  'shapes.c',
  'status.c',
  'task.c',
  'test-image.c',
  'trim.c',
)

plug_in_dependencies = [ui, dependency('gmodule-no-export-2.0')]
plug_in = executable('distance-tools', plug_in_sources,
  dependencies: plug_in_dependencies,
  c_args: '-DMANUALDIR="@0@"'.format(get_option('prefix') / manual_folder / 'manual'),
  win_subsystem: 'windows',
  install: true,
  install_dir: get_option('libdir') / 'gimp/3.0/plug-ins/distance-tools',
)

install_data('org.gimp.GIMP.Plugin.DistanceTools.metainfo.xml',
  install_dir: get_option('datadir') / 'metainfo',
)
