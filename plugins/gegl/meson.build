shared_module('distance-tools', 'complaint.c', 'module.c', 'operation.c', 'properties.c', 'status.c',
  name_prefix: '',
  dependencies: [jobs, dependency('gmodule-2.0')],
  link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  install: true,
  install_dir: get_option('libdir') / 'gegl-0.4',
)
