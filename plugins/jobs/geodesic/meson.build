job_files += {'geodesic': files('geodesic.c', 'ground.c', 'solve.c')}
