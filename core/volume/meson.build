core_headers += files('../dt-volume.h')
core_sources += files('search.c', 'sweep.c', 'volume.c', 'weights.c')
