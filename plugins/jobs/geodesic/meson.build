job_files += {'geodesic': files('geodesic.c', 'ground.c', 'solve.c'), 'flats': files('flats.c')}
