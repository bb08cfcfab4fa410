tiff = dependency('libtiff-4', version: '>= 4.5', required: get_option('command'), include_type: 'system')
png = dependency('libpng', version: '>= 1.6', required: get_option('command'), include_type: 'system')
if not (tiff.found() and png.found())
  subdir_done()
endif

# GIMP starts only the program that is named after its folder, so it passes over this one.
command_folder = in_one_folder ? plug_in_folder / 'bin' : get_option('bindir')
share_folder = in_one_folder ? plug_in_folder / 'share' : get_option('datadir')

executable('distance-tools',
  files(
    'arguments.c',
    'batch.c',
    'call.c',
    'help.c',
    'input-file.c',
    'main.c',
    'output-file.c',
    'png-read.c',
    'png-write.c',
    'process.c',
    'picture.c',
    'samples.c',
    'tiff-read.c',
    'tiff-write.c',
    'tiff-stream.c',
  ),
  c_args: [pixel_loop_args, '-DDT_VERSION="@0@"'.format(meson.project_version())],
  dependencies: [jobs, tiff, png, dependency('intl')],
  install: true,
  install_dir: command_folder,
)

install_data('distance-tools.1', install_dir: share_folder / 'man/man1')
install_data('completion.bash',
  rename: 'distance-tools',
  install_dir: share_folder / 'bash-completion/completions',
)
