"""The parts of bench_gimp.py."""

import os
import re
from functools import partial
from pathlib import Path
from time import sleep

import numpy as np

import pictures
from gimp_log import Log
from jobs import TITLES
from product import Gimp, add_filter, add_layer, make_layer, read, run
from screen import ask, opened, wait_for
from timing import LARGE_SIDE, SIDE, milliseconds, peak_bytes, summarize

OURS, THEIRS = "distance:transform", "gegl:distance-transform"
KINDS = {"8-bit gray": ("U8_NON_LINEAR", 1), "8-bit RGBA": ("U8_NON_LINEAR", 4),
         "float gray": ("FLOAT_NON_LINEAR", 1)}
PREVIEWS = {
    "distance": {},
    "voronoi": {"output": "voronoi"},
    "error": {"output": "error"},
    "signed distance": {"zero_at": "edge"},
    "7×7 masks": {"mask_size": "7x7"},
    "wrapped around": {"outside": "wrap"},
    "non-square pixels": {"spacing_y": 2},
    "marked ties": {"output": "voronoi", "voronoi_ties": "mark"},
}


def layer_of(name, side, precision="U8_NON_LINEAR", channels=1):
    pixels = np.full((side, side, channels), 255, np.uint8)
    pixels[..., :3] -= 255 * pictures.make(name, side)[..., None]
    return make_layer(pixels if precision.startswith("U8") else pixels / np.float32(255), precision)


def merge(operation):
    """The built-in is told, like ours, that nothing lies outside the layer."""
    properties = {"edge_handling": "above"} if operation == THEIRS else {}
    return lambda layer: add_filter(layer, operation, merge=True, **properties)


def wait_until_idle():
    """GIMP composes a new image in its spare time, which must not count for a filter."""
    def ticks():
        return Path(f"/proc/{os.getppid()}/stat").read_text().split()[13:15]

    before = None
    while before != (before := ticks()):
        sleep(0.05)


def time_on_copy(layer, apply, check=None):
    image = layer.get_image().duplicate()
    [copy] = image.get_layers()
    wait_until_idle()
    time = milliseconds(lambda: apply(copy))
    if check is not None:
        pixels = read(copy)
        pixels = pixels if pixels.ndim == 2 else pixels[..., 0]
        check.append(pixels[::7, ::7] / (255 if pixels.dtype == np.uint8 else 1))
    image.delete()
    return time


def race(layer, *ways):
    """Medians of each way, the last of which is the built-in. It stores under the sRGB curve."""
    results = []
    times = [[time_on_copy(layer, way, results if turn == 0 else None) for way in ways]
             for turn in range(3)]
    theirs = results[-1]
    linear = np.where(theirs > 0.04045, ((theirs + 0.055) / 1.055) ** 2.4, theirs / 12.92)
    assert all(abs(ours - linear).max() < 0.01 for ours in results[:-1]), "the results differ"
    layer.get_image().delete()
    return np.median(times, 0)


def usual():
    print(f"GIMP {Gimp.version()}, {SIDE}×{SIDE}, {Gimp.get_num_processors()} threads")
    print("ms                          merged  procedure  built-in")
    for kind, arguments in KINDS.items():
        ratios = []
        for name in pictures.USUAL if kind == "8-bit gray" else ["blobs", "random 1%"]:
            merged, called, peer = race(layer_of(name, SIDE, *arguments), merge(OURS),
                                        lambda layer: run("transform", layer), merge(THEIRS))
            ratios.append((peer / merged, peer / called))
            print(f"  {kind}, {name:13}{merged:7.0f}{called:11.0f}{peer:10.0f}")
        summarize(f"{kind}, merged vs built-in", [merged for merged, called in ratios])
        summarize(f"{kind}, procedure vs built-in", [called for merged, called in ratios])


def detect():
    """What it costs to find the shape, as against being told that it is dark."""
    print("ms, the procedure             dark     detect")
    for kind, arguments in KINDS.items():
        layer = layer_of("blobs", SIDE, *arguments)
        told, found = np.median([[time_on_copy(layer, partial(run, "transform", features=way))
                                  for way in ("dark", "detect")] for _ in range(7)], 0)
        print(f"  {kind:24}{told:8.0f}{found:11.0f}{found / told:7.2f}×")
        layer.get_image().delete()


def other_routes():
    def call(job="transform", **arguments):
        return lambda layer: run(job, layer, **arguments)

    print("ms, on 8-bit gray blobs                ours    built-in")
    for name, way in {"Plain numbers to a new image": call(values="raw", destination="new-image"),
                      "Non-square pixels": call(spacing_x=0.37, spacing_y=1.1),
                      "Outline without alpha": call("outline"),
                      "Within a selection": call()}.items():
        layer = layer_of("blobs", SIDE)
        if "selection" in name:
            layer.get_image().select_ellipse(Gimp.ChannelOps.REPLACE, 0, 0, SIDE, SIDE)
        ours, peer = np.median([[time_on_copy(layer, each) for each in (way, merge(THEIRS))]
                                for _ in range(5)], 0)
        print(f"  {name:32}{ours:9.0f}{peer:12.0f}{peer / ours:7.1f}×")
        for image in Gimp.get_images():
            image.delete()


def artists():
    alpha = 255 * pictures.make("blobs", SIDE)
    print("ms                                     ours      GIMP's")
    for precision in "U8_NON_LINEAR", "U16_NON_LINEAR":
        layer = make_layer(np.dstack([np.full_like(alpha, 200)] * 3 + [alpha]) / np.float32(255),
                           precision)
        ours, peer = np.median([[time_on_copy(layer, way) for way in (
            lambda copy: run("relief", copy), merge("gegl:bevel"))] for _ in range(3)], 0)
        print(f"  Relief and Bevel, {precision.split('_')[0]:14}"
              f"{ours:9.0f}{peer:12.0f}{peer / ours:7.1f}×")
        layer.get_image().delete()

    layer = make_layer(alpha)
    corner, size = SIDE * 3 // 8, SIDE // 4
    layer.get_image().select_ellipse(Gimp.ChannelOps.REPLACE, corner, corner, size, size)
    for amount in 100, 1000:
        ours = np.median([time_on_copy(layer, lambda copy: run(
            "grow", copy, amount=amount, features="selected", destination="selection"))
            for _ in range(3)])
        peer = time_on_copy(layer, lambda copy: Gimp.Selection.grow(copy.get_image(), amount))
        print(f"  Growing a selection by {amount:<9}{ours:9.0f}{peer:12.0f}{peer / ours:7.1f}×")
    layer.get_image().delete()


def live_filters():
    """The time of each filter for artists, against that of a Gaussian blur in the same run."""
    alpha = 255 * pictures.make("blobs", SIDE)
    layer = make_layer(np.dstack([np.full_like(alpha, 200)] * 3 + [alpha]))
    ways = [("gegl:gaussian-blur", {}), ("distance:outline", {}),
            ("distance:outline", {"look": "sticker", "width": 20}), ("distance:gradient", {}),
            ("distance:gradient", {"end": 100, "smoothness": 30}), ("distance:relief", {}),
            ("distance:relief", {"smoothness": 10, "per_object": True, "gloss": 0.5}),
            ("distance:relief", {"style": "normals", "detail": 2, "keep_alpha": True}),
            ("distance:relief", {"profile": "pillow"})]
    print("ms, merged into an 8-bit layer, and the share of a blur's time")
    blur = None
    for operation, properties in ways:
        time = min(time_on_copy(layer, lambda copy: add_filter(copy, operation, True, **properties))
                   for _ in range(2))
        blur = blur or time
        print(f"{time:7.0f}{time / blur:6.2f}  {operation} {properties}")
    layer.get_image().delete()


def many_strokes():
    marks = np.ones((20, 20))
    marks[4:16, 8:11] = marks[13:16, 8:17] = 0
    layer = make_layer(np.tile(marks, (100, 100)))
    pixels, path = (np.median([time_on_copy(layer, partial(run, "skeleton", destination=where))
                               for _ in range(3)]) for where in ("new-layer", "path"))
    print(f"Skeleton of 10,000 marks: {pixels:.0f} ms to pixels, {path:.0f} ms to a path")
    layer.get_image().delete()


def large(operation):
    layer = layer_of("disc", LARGE_SIDE)
    memory = peak_bytes(lambda: time_on_copy(layer, merge(operation)), os.getppid())
    small = layer_of("disc", SIDE)
    time, usual_time = np.median([[time_on_copy(each, merge(operation)) for each in (layer, small)]
                                  for _ in range(3)], 0)
    print(f"{operation}, {LARGE_SIDE} a side: {time:.0f} ms, "
          f"{time / usual_time * (SIDE / LARGE_SIDE) ** 2:.2f} times the time a pixel, "
          f"{memory / 2 ** 20:.0f} MiB more at the peak")
    for image in Gimp.get_images():
        image.delete()


def preview():
    """Steps through the metrics in the dialog, and reads the times that it logs."""
    layer = layer_of("blobs", SIDE)
    metrics = ["euclidean", "chamfer", "chamfer-optimal", "city-block", "chessboard"]
    print("Preview after a change, ms" + "".join(f"{metric:>16}" for metric in metrics))
    for name, settings in PREVIEWS.items():
        log = Log()
        times = {metric: [] for metric in metrics}

        def shown():
            return re.findall(r"Preview after ([\d.]+)", "".join(log.lines()))

        with opened("^Distance Transform$",
                    lambda: ask("transform", layer, **settings)) as window:
            wait_for(shown)
            window.keys("alt+m")
            for at in [1, 2, 3, 4, 0] * 3:
                count = len(shown())
                window.keys("Down" if at else "Home")
                times[metrics[at]].append(float(wait_for(lambda: shown()[count:])[-1]))
            window.keys("Escape")
        print(f"  {name:24}" + "".join(f"{np.median(each):16.0f}" for each in times.values()))
    layer.get_image().delete()


def first_pictures():
    """In each job's dialog, times the first picture after a change, which may be a draft, and the
    true one. The change is to leave “Show the shape”, which runs the whole job again."""
    layer = layer_of("blobs", SIDE, channels=3)
    image = layer.get_image()
    key = add_layer(image, np.roll(read(layer), 40, 0))
    template = add_layer(image, read(layer)[1984:2112, 1984:2112])
    image.set_selected_layers([layer])
    special = {"between": {"other": key}, "match": {"template": template},
               "geodesic": {"sources": template}}
    print("After a change, ms   first picture   true preview")
    for job, title in TITLES.items():
        log = Log()

        def logged(what):
            return re.findall(rf"(?:{what}) after ([\d.]+)", "".join(log.lines()))

        def toggle():
            before = len(logged("Draft|Preview")), len(logged("Preview"))
            window.keys(log.key("Show the shape"))
            last = wait_for(lambda: logged("Preview")[before[1]:], 120)[0]
            return float(logged("Draft|Preview")[before[0]]), float(last)

        if job == "slices":  # Its layers must have one size.
            template.resize_to_image_size()
        if job != "compare":  # It runs its methods only when asked.
            with opened(f"^{title}$", lambda: ask(job, layer, **special.get(job, {}))) as window:
                wait_for(lambda: logged("Preview"), 120)
                first, true = np.median([toggle() for _ in range(6)][1::2], 0)
                window.keys("Escape")
            print(f"  {job:18}{first:14.0f}{true:15.0f}", flush=True)
    image.delete()
