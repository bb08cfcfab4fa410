"""Pictures of the main filter and of the dialogs around it."""

import contextlib
import runpy

from PIL import Image

from product import PROJECT, read, run
from screen import ask, opened

VIEWS = {
    "distance": {},
    "bands": {"palette": "bands", "band_width": 8},
    "signed": {"zero_at": "edge", "palette": "bands", "band_width": 8, "max_distance": 32},
    "voronoi": {"output": "voronoi"},
    "lines": {"output": "voronoi", "voronoi_style": "lines", "metric": "city-block"},
    "error": {"output": "error", "metric": "chamfer", "mask_size": "3x3", "palette": "color"},
}


def keep(picture, name, width):
    size = width, picture.height * width // picture.width
    small = picture.convert("RGB").resize(size, Image.Resampling.LANCZOS)
    small = small.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=9, dither=Image.Dither.NONE)
    small.save(f"{name}.png", optimize=True)


def sample():
    return demo["draw_sample"]().get_layers()[0]


with contextlib.chdir(PROJECT / "build"):
    demo = runpy.run_path(PROJECT / "docs" / "examples" / "demo.py")

keep(Image.fromarray(read(sample())), "transform-sample", 200)
for name, arguments in VIEWS.items():
    layer = sample()
    run("transform", layer, **arguments)
    keep(Image.fromarray(read(layer)), f"transform-{name}", 200)

for job, title, arguments in [
        ("transform", "Distance Transform", VIEWS["bands"] | {"metric": "chamfer"}),
        ("compare", "Compare Methods", {"methods": "euclidean, chamfer:3x3, chamfer:5x5, "
                                                   "octagonal, sed-4, dead-reckoning:3x3"})]:
    layer = sample()
    with opened(f"^{title}$", lambda: ask(job, layer, **arguments)) as window:
        keep(window.look(pointer=(900, 200)), f"{job}-dialog", 800)
        window.keys("Escape")
