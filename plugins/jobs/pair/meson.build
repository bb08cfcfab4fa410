job_files += {}
