"""The jobs that the tables of tests run. Each has arguments under which its result shows where the
features were. What `trace` finds in that result depends on nothing else."""

from product import Gegl, numbers, read

JOBS = {
    "transform": {},
    "field": {"subpixel": False},
    "outline": {"position": "inside", "width": 50, "color": Gegl.Color.new("red")},
    "bleed": {"features": "auto", "max_distance": 2, "alpha": "opaque"},
}


def trace(job, result):
    """For features that are blocks of 8 × 8."""
    if job == "outline":
        middles = read(result)[4::8, 4::8]
        return (middles[..., 0] > 0.5) & (middles[..., 1] < 0.1)
    return numbers(result) if job == "bleed" else read(result)
