"""Makes the pictures of teaching.md. Each shows the lab a few keys into a lesson."""

from PIL import Image

from product import Gimp, call
from screen import opened

PICTURES = {
    "steps": ["ctrl+d"],
    "parabolas": ["alt+a", *["Down"] * 4, "End", *["shift+Prior"] * 2, *["Next"] * 5],
    "design": ["alt+2", "alt+p", *["Down"] * 8, "alt+m", "Down"],
    "voronoi": ["alt+3"],
    "order": ["alt+4", "Right", "Right", "Up"],
}

with opened("Distance Lab",
            lambda: call("plug-in-distance-lab", run_mode=Gimp.RunMode.INTERACTIVE)) as window:
    for name, keys in PICTURES.items():
        window.keys(*keys)
        picture = window.look().quantize(128, Image.Quantize.FASTOCTREE)
        picture.save(f"lab-{name}.png", optimize=True)
    window.keys("ctrl+w")
