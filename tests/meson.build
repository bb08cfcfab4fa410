subdir('core')
subdir('lab')
subdir('bench')
subdir('fuzz')
if with_gimp
  subdir('jobs')
endif
