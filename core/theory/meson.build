core_sources += files('maxdiff.c', 'optimize.c', 'order.c', 'presets.c')
