subdir('core')
subdir('lab')
subdir('bench')
subdir('fuzz')
