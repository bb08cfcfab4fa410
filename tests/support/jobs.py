"""The jobs that the tables of tests run. Each has arguments under which its result shows where the
features were, and depends on nothing else."""

JOBS = {
    "transform": {},
}
