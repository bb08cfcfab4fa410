"""The arguments under which the shared tables run Distance Around Obstacles."""

# The ways begin at the top left pixel, and the job refuses if that is a wall.
ARGUMENTS = {"geodesic": {}}
