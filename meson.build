project('distance-tools', 'c',
  version: '0.3.0',
  license: 'LGPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release'],
)

cc = meson.get_compiler('c')

# Without fused multiply-adds every CPU rounds alike; without errno, square roots vectorise.
add_project_arguments(
  '-DGETTEXT_PACKAGE="@0@"'.format(meson.project_name()),
  '-DG_LOG_DOMAIN="DistanceTools"',
  cc.get_supported_arguments(
    '-ffp-contract=off', '-fno-math-errno',
    '-Wno-unused-parameter', '-Wno-missing-field-initializers', '-Wshadow', '-Wvla',
  ),
  language: 'c',
)

# The x87 unit keeps more digits than a float has, so that equal distances would not tie.
if host_machine.cpu_family() == 'x86'
  add_project_arguments('-msse2', '-mfpmath=sse', language: 'c')
endif

# Newer headers would call newer functions, which the GLib of GIMP's own bundles may lack.
add_project_arguments(
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74', '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  language: 'c',
)

# GLib calls functions through pointers of other types, as in g_clear_pointer(), and so do we.
if get_option('b_sanitize') != 'none'
  add_project_arguments(cc.get_supported_arguments('-fno-sanitize=function'), language: 'c')
endif

# GCC for Windows misaligns vectors on the stack, and GIMP for Windows has no libgcc.
is_windows = host_machine.system() == 'windows'
if is_windows and cc.get_id() == 'gcc'
  add_project_arguments(cc.get_supported_arguments('-Wa,-muse-unaligned-vector-move'), language: 'c')
  add_project_link_arguments('-static-libgcc', language: 'c')
endif

in_one_folder = get_option('one_folder')
if in_one_folder
  plug_in_folder = 'plug-ins' / meson.project_name()
  module_folder = plug_in_folder / 'module'
  locale_folder = plug_in_folder / 'locale'
  manual_folder = plug_in_folder
else
  plug_in_folder = get_option('libdir') / 'gimp/3.0/plug-ins' / meson.project_name()
  module_folder = get_option('libdir') / 'gegl-0.4'
  locale_folder = get_option('localedir')
  manual_folder = get_option('datadir') / 'doc' / meson.project_name()
endif

root_include = include_directories('.')
glib = dependency('glib-2.0', version: '>= 2.74')
libm = cc.find_library('m', required: false)

gegl = dependency('gegl-0.4', version: '>= 0.4.56', required: get_option('gimp'), include_type: 'system')
gimp_ui = dependency('gimpui-3.0', required: get_option('gimp'), include_type: 'system')
with_gimp = gegl.found() and gimp_ui.found()

# Each of these has a folder, with its own list of files, in the core, the jobs and the dialogs.
subjects = ['geodesic', 'pair', 'shape']

subdir('core')
subdir('ui/lab')
if with_gimp
  subdir('docs')
  subdir('plugins/common')
  subdir('plugins/jobs')
  subdir('plugins/gegl')
  subdir('plugins/command')
  subdir('ui')
  subdir('plugins/gimp')
  subdir('po')
endif
if get_option('tests')
  subdir('tests')
endif
