# Without the fuzzer it is still compiled, so that it keeps up with the headers.
if get_option('fuzzer')
  executable('fuzz-core', 'fuzz-core.c', text_readers, dependencies: core, link_args: '-fsanitize=fuzzer')
else
  static_library('fuzz-core', 'fuzz-core.c', dependencies: core)
endif
