"""Records what a release lets users store: ./dev run python3 tests/gimp/released/record.py VERSION

Run it once, for a release that adds a filter or a setting. test_promises.py reads the new folder.
"""

import shutil
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
SIDE = 48

# A layer's name begins with its job. The one that has no more also gives the last-used values.
LAYERS = {
    "transform": dict(features="opaque", threshold=0.3, metric="custom", weights="8-11",
                      zero_at="edge", outside="wrap-x", spacing_x=2, spacing_y=2, max_distance=30,
                      palette="bands", band_width=4),
    "transform tiles": dict(metric="chamfer", mask_size="3x3", output="voronoi",
                            voronoi_sites="pixels", voronoi_style="lines", voronoi_ties="mark"),
    "transform error": dict(metric="hybrid", output="error", palette="color"),
    "field": dict(spread=5, level=0.75, subpixel=False, channel="alpha", cell_width=24,
                  cell_height=24, outside="feature"),
    "outline": dict(width=2.5, position="center", corners="square", softness=1, color="teal"),
    "bleed": dict(max_distance=6, alpha="opaque", features="opaque", outside="wrap"),
    "transform inside": dict(features="detect", invert=True, connectivity="4"),
    "outline crisp": dict(width=2, antialias=False, holes=False),
    "skeleton": dict(kind="medial-axis", palette="color"),
    "thickness": dict(palette="color", spacing_y=2),
    "split": dict(depth=2, style="cuts"),
    "relief": dict(width=4, height=3, profile="cove", style="normals", flip_y=True),
    "grow": dict(amount=1.5, round=2, close=3, fill_holes=True),
    "gradient": dict(start=-2, end=6, colors="red, #ffcc00 30%, #ffcc0000", repeats=2, smoothness=1,
                     placement="over"),
    "outline sticker": dict(width=2, offset=1, close=3, fill_holes=True),
    "relief pillow": dict(profile="pillow", detail=1, gloss=0.5, engrave=True),
    "thickness smooth": dict(subpixel=True, continues=True),
    "transform borders": dict(output="voronoi", voronoi_style="border-distance", per_object=True),
    "transform lines": dict(output="voronoi", voronoi_style="lines", min_piece_area=2),
}


def record(folder):
    import numpy as np
    from PIL import Image

    import registry
    from jobs import TITLES
    from product import Gegl, Gimp, add_layer, read, run, save, seen
    from screen import opened

    y, x = np.indices((SIDE, SIDE))
    alpha = np.clip(np.maximum(7.5 - np.hypot(x - 15, y - 16), 4 - np.hypot(x - 35, y - 33)), 0, 1)
    pixels = np.dstack([x / SIDE, y / SIDE, 0 * x, alpha])
    image = Gimp.Image.new(SIDE * len(LAYERS), SIDE, Gimp.ImageBaseType.RGB)

    for position, (name, settings) in enumerate(LAYERS.items()):
        job = name.split()[0]
        if "color" in settings:
            settings["color"] = Gegl.Color.new(settings["color"])
        if name == job:
            plain = add_layer(image, pixels)
            with opened(f"^{TITLES[job]}$",
                        lambda: run(job, plain, run_mode=Gimp.RunMode.INTERACTIVE, **settings)
                        ) as window:
                window.accept()
            Image.fromarray(read(plain)).save(folder / f"{job}.png")
            image.remove_layer(plain)
        layer = add_layer(image, pixels, (position * SIDE, 0))
        layer.set_name(name)
        run(job, layer, destination="live", **settings)

    (folder / "operations.txt").write_text("\n".join(registry.operations()) + "\n")
    save(image, folder / "filters.xcf")
    Image.fromarray(seen(image)).save(folder / "filters.png")
    shutil.copytree(Path(Gimp.directory(), "plug-in-settings"), folder / "plug-in-settings")
    image.delete()


if __name__ == "__main__":
    sys.path.insert(0, str(HERE.parents[1] / "support"))
    from launch import run_inside

    (HERE / sys.argv[1]).mkdir()
    run_inside(f"import sys; sys.path += {[sys.path[0], str(HERE)]!r}; import record; "
               f"record.record(record.HERE / {sys.argv[1]!r})", windowed=True)
