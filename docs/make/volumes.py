"""The pictures of volumes.md and slices.md."""

import numpy as np
from PIL import Image

from gimp_log import Log
from product import add_layer, make_layer, read, run
from screen import ask, opened


def stack(slices):
    first = make_layer(slices[0])
    for each in slices[1:]:
        add_layer(first.get_image(), each)
    return first


def slices(layer, **arguments):
    return [read(each) for each in run("slices", layer, **arguments)[0].get_layers()[::-1]]


def save(name, *pictures):
    Image.fromarray(np.hstack(pictures)).save(f"{name}.png", optimize=True)


def grains():
    z, y, x = np.ogrid[:40, :120, :160]
    centers = (20, 60, 30), (12, 58, 62), (28, 62, 78), (19, 60, 116), (20, 24, 50), (22, 96, 96)
    solid = sum(np.hypot(np.hypot(2 * (z - c), y - b), x - a) < 21 for c, b, a in centers) > 0
    log = Log()
    with opened("^Split Objects$",
                lambda: ask("split", stack(1.0 * solid), volume=True, spacing_z=2)) as window:
        window.keys(log.key("From the side"))
        window.look(pointer=(5, 5)).quantize(128).save("volumes-dialog.png", optimize=True)
        window.keys("Escape")


def interpolations():
    y, x = np.ogrid[:120, :120]
    first = (np.hypot(x - 55, y - 60) < 34) * (1 + (x > 62 - y / 8)) + 3 * (np.hypot(x - 100,
                                                                                     y - 22) < 15)
    last = (np.hypot(x - 60, (y - 68) * 1.3) < 55) * (1 + (x > 10 + y / 2))
    colors = np.uint8([(235, 235, 235), (230, 120, 60), (60, 130, 200), (90, 170, 90)])
    labels = slices(stack(np.uint8([first, last])), steps=4)
    save("slices-labels",
         *(np.pad(colors[each], ((0, 0), (2, 2), (0, 0)), constant_values=255) for each in labels))

    grays = np.uint8([30 + np.clip(32 - np.hypot(x - at, y - 60), 0, 2) * (70 + y / 3)
                      for at in (46, 74)])
    save("slices-gray", *grays)
    save("slices-fade", np.uint8(grays.mean(0)))
    save("slices-between", slices(stack(grays), kind="gray", steps=1)[1])


grains()
interpolations()
