plug_in_sources = files(
  'commit.c',
  'drawables.c',
  'enable.c',
  'input.c',
  'inside.c',
  'job-procedure.c',
  'lab.c',
  'last-used.c',
  'main.c',
  'masks.c',
  'metadata.c',
  'module.c',
  'pdb.c',
  'returns.c',
  'runner.c',
  'seen.c',
  'staging.c',
  'test-image.c',
  'underlay.c',
  'work.c',
)

if is_windows
  plug_in_sources += import('windows').compile_resources('windows.rc',
    depend_files: 'windows.manifest',
    include_directories: include_directories('.'),
  )
endif

plug_in_dependencies = [ui, dependency('gmodule-no-export-2.0'), dependency('intl')]
plug_in = executable('distance-tools', plug_in_sources,
  dependencies: plug_in_dependencies,
  c_args: [module_args, '-DMANUALDIR="@0@"'.format(get_option('prefix') / manual_folder / 'manual')],
  win_subsystem: 'windows',
  install: true,
  install_dir: plug_in_folder,
)

install_data('org.gimp.GIMP.Plugin.DistanceTools.metainfo.xml',
  install_dir: get_option('datadir') / 'metainfo',
)
if in_one_folder
  install_data('how-to-install.txt', install_dir: plug_in_folder)
endif
