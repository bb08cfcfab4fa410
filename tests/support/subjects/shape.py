"""The arguments under which the shared tables run the jobs that measure shapes."""

# Distinct colors would need an RGB image, and cuts show the shape in any.
ARGUMENTS = {"split": {"style": "cuts"}}
