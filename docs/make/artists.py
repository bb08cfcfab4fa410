"""The pictures of the pages for artists."""

import numpy as np
from PIL import Image

from gimp_log import Log
from product import Gegl, add_filter, make_layer, read, run, seen
from screen import ask, opened
from shapes import coverage, on_clear, text_layer


def write(name, pixels, zoom=1):
    """Shows transparency as GIMP does, over checks."""
    picture = Image.fromarray(np.uint8(pixels)).convert("RGBA")
    picture = picture.resize((picture.width * zoom, picture.height * zoom), Image.NEAREST)
    checks = np.where((np.indices(picture.size[::-1]) // 8).sum(0) % 2, 204, 238).astype(np.uint8)
    ground = Image.fromarray(checks).convert("RGBA")
    Image.alpha_composite(ground, picture).convert("RGB").save(f"{name}.png", optimize=True)


def lettering(words, size, width, height, color):
    layer = text_layer(words, size)
    layer.set_color(Gegl.Color.new(color))
    layer.get_image().resize(width, height, 0, 0)
    layer.set_offsets((width - layer.get_width()) // 2, (height - layer.get_height()) // 2)
    return layer


def field():
    glyph = seen(lettering("&", 170, 192, 192, "black").get_image())
    layer = make_layer(glyph)
    write("field-before", glyph)
    log = Log()
    with opened("^Signed Distance Field$",
                lambda: ask("field", layer, downscale=4, spread=4)) as window:
        window.keys(log.key("As an engine draws it"))
        log.wait_for_preview("times")
        dialog = window.look(pointer=(600, 200))
        window.accept()
    dialog.quantize(64).save("field-dialog.png", optimize=True)
    right = dialog.crop((dialog.width * 2 // 5, 0, dialog.width, dialog.height * 13 // 20))
    paper = right.convert("L").point(lambda gray: gray == 255).getbbox()
    right.crop(paper).resize((192, 192), Image.LANCZOS).save("field-engine.png")
    write("field-after", read(layer), 4)


def outline():
    for name, arguments in {"before": {"width": 0}, "outside": {"width": 6.5},
                            "inside": {"width": 2.5, "position": "inside"},
                            "square": {"width": 6, "corners": "square"},
                            "soft": {"width": 7, "softness": 14}}.items():
        image, _ = run("outline", lettering("Hg", 84, 144, 128, "#ffc20a"), destination="live",
                       color=Gegl.Color.new("#0c3b7a"), **arguments)
        write(f"outline-{name}", seen(image))


def bleed():
    sprites = np.zeros((80, 80, 4))
    for left, top, radius, color in ((22, 24, 13, (0.9, 0.3, 0.2)), (58, 30, 10, (1, 0.8, 0.1)),
                                     (38, 60, 11, (0.1, 0.5, 0.9))):
        alpha = coverage(lambda x, y: radius - np.hypot(x - left, y - top), 80)
        sprites += on_clear(alpha, color) * (alpha[..., None] > 0)
    write("bleed-before", read(make_layer(sprites)), 2)
    write("bleed-hidden", read(make_layer(sprites))[..., :3], 2)
    for name, limit in ("after", 0), ("limited", 6):
        _, layer = run("bleed", make_layer(sprites), max_distance=limit)
        write(f"bleed-{name}", read(layer)[..., :3], 2)


def letters(size=100, width=168, height=140, words="Hg"):
    return make_layer(seen(lettering(words, size, width, height, "#e08a1e").get_image()))


def relief():
    write("relief-before", read(letters()))
    for style in "shaded", "height", "normals":
        write(f"relief-{style}", read(run("relief", letters(), style=style)[1]))
    square = coverage(lambda x, y: 56 - np.maximum(abs(x - 64), abs(y - 64)), 128)
    for profile in "round", "flat", "smooth", "cove", "pillow":
        _, layer = run("relief", make_layer(on_clear(square, (0.88, 0.54, 0.12))), profile=profile,
                       width=0 if profile == "pillow" else 28)
        write(f"relief-{profile}", read(layer))
    ours, theirs = (letters(380, 340, 380, "&") for _ in range(2))
    run("relief", ours, profile="flat")
    add_filter(theirs, "gegl:bevel", merge=True, metric="euclidean")
    write("relief-ours", read(ours))
    write("relief-bevel", read(theirs))


def grow():
    for name, arguments in {"before": {"amount": 0}, "grown": {"amount": 4.5},
                            "shrunk": {"amount": -2.5}, "rounded": {"amount": 2, "round": 5},
                            "closed": {"amount": 2, "close": 9}}.items():
        write(f"grow-{name}", seen(run("grow", letters(), **arguments)[0]))
    layer = letters(130, 520, 260, "Sticky")
    with opened("^Grow or Shrink$",
                lambda: ask("grow", layer, amount=12, close=25, fill_holes=True)) as window:
        window.look().quantize(128).save("grow-dialog.png", optimize=True)
        window.keys("Escape")


for page in field, outline, bleed, relief, grow:
    page()
