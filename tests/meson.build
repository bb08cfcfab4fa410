subdir('core')
subdir('lab')
subdir('bench')
subdir('texts')
subdir('fuzz')
if with_gimp
  subdir('jobs')
endif
