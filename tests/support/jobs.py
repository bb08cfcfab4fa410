"""The jobs that the tables of tests run. GIMP is asked for them, so that none can be forgotten."""

import registry
from product import Gegl, Gimp, numbers, read

# Under these arguments a job's result shows where the features were, and what `trace` finds in it
# depends on nothing else. A job that is not listed runs with its defaults.
ARGUMENTS = {
    "field": {"subpixel": False},
    "outline": {"position": "inside", "width": 50, "color": Gegl.Color.new("red")},
    "gradient": {"start": -50, "end": 0, "colors": "red", "placement": "over"},
    "relief": {"style": "height", "profile": "flat", "features": "auto"},
    "grow": {"amount": -2, "features": "auto"},
    "bleed": {"features": "auto", "max_distance": 2, "alpha": "opaque"},
    "split": {"style": "cuts"},  # Distinct colors would need an RGB image.
}

# The jobs that read a layer, and those of them that make pixels from each drawable.
ALL_JOBS = registry.jobs_with("features")
JOBS = {job: ARGUMENTS.get(job, {}) for job in registry.jobs_with("destination")}
ONE_LAYER_JOBS = [job for job in ALL_JOBS
                  if job not in ("blend", "between", "match", "score", "slices")]

# Those that are live filters too.
LIVE_JOBS = [job for job in JOBS if f"distance:{job}" in registry.operations()]

# The titles of the jobs' dialogs, in English.
TITLES = {"transform": "Distance Transform", "compare": "Compare Methods",
          "stack": "Distance Through Layers", "field": "Signed Distance Field",
          "outline": "Outline", "bleed": "Bleed Colors", "geodesic": "Distance Around Obstacles",
          "skeleton": "Skeleton", "thickness": "Thickness", "split": "Split Objects",
          "objects": "Measure Objects", "branches": "Measure Branches", "rings": "Measure Rings",
          "score": "Score Segmentation", "blend": "Blend Shapes", "between": "Compare Shapes",
          "match": "Find Shape", "flats": "Flat Colors",
          "relief": "Relief", "grow": "Grow or Shrink",
          "gradient": "Contour Gradient", "slices": "Fill In Slices"}
assert set(TITLES) == set(ALL_JOBS) - {"measure"}


def arguments_of(job):
    procedure = Gimp.get_pdb().lookup_procedure(f"plug-in-distance-{job}")
    return [registry.describe(spec) for spec in procedure.get_arguments()]


def choices_of(job, argument):
    return [name for each in arguments_of(job) if each.name == argument for name in each.choices]


def second_drawable(job):
    """The name of the argument for it, or None."""
    return next((each.name for each in arguments_of(job) if each.kind == "GimpDrawable"), None)


def trace(job, result):
    """For features that are blocks of 8 × 8."""
    if job in ("outline", "gradient"):
        middles = read(result)[4::8, 4::8]
        return (middles[..., 0] > 0.5) & (middles[..., 1] < 0.1)
    if job == "grow":
        # Along the middles of the blocks, no pixel is partly covered.
        return numbers(result, features="auto")[4::8] == 0
    return numbers(result) if job == "bleed" else read(result)
