job_files += {'geodesic': files('geodesic.c', 'solve.c')}
