core_sources += files(
  'two-pass.c',
)
