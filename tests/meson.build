subdir('core')
subdir('lab')
subdir('bench')
