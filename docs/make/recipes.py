"""The pictures of Contour Gradient, and of the recipes for artists."""

import numpy as np
from PIL import Image, ImageDraw

from product import Gegl, add_layer, make_layer, new_path, read, run, seen
from screen import ask, opened
from shapes import coverage, on_clear, stick_figure, strokes_of, text_layer

NIGHT = 24, 22, 40, 255


def word(text, size, width, height, color):
    layer = text_layer(text, size)
    layer.set_color(Gegl.Color.new(color))
    layer.get_image().resize(width, height, 0, 0)
    layer.set_offsets((width - layer.get_width()) // 2, (height - layer.get_height()) // 2)
    return layer


def on_ground(pixels, color=NIGHT):
    picture = Image.fromarray(np.uint8(pixels)).convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", picture.size, color), picture).convert("RGB")


def glow(layer, **arguments):
    return seen(run("gradient", layer, destination="live", **arguments)[0])


def photograph(name, title, job, layer, **arguments):
    with opened(f"^{title}$", lambda: ask(job, layer, **arguments)) as window:
        window.look().quantize(256).save(f"{name}.png", optimize=True)
        window.keys("Escape")


on_ground(np.hstack([glow(word("Hg", 76, 170, 160, "#181628"), look=look, end=end, smoothness=8)
                     for look, end in [("neon", 32), ("fire", 28), ("rainbow", 20), ("gold", 9),
                                       ("stripes", 24)]])).save("gradient-looks.png")
on_ground(glow(word("Open late", 80, 520, 200, "white"), look="neon", end=48,
               smoothness=16)).save("recipe-glow.png")
photograph("gradient-dialog", "Contour Gradient", "gradient", word("Glow", 150, 520, 260, "black"),
           colors="#fffbe0, #ffd21e 20%, #ff6a00 45%, #c8140000", end=40, smoothness=12)

sticker = word("Good job", 80, 480, 170, "#e0401e")
run("outline", sticker, look="sticker", width=12, destination="live")
[line] = strokes_of(new_path("grow", sticker, amount=5, destination="path"))
picture = on_ground(seen(sticker.get_image()), (150, 190, 220, 255)).resize((1920, 680))
ImageDraw.Draw(picture).line([tuple(4 * point) for point in line], "#c00070", 5)
picture.resize((480, 170), Image.LANCZOS).save("recipe-sticker.png")

y, x = np.indices((180, 180))
leaf = coverage(lambda u, v: 95 - np.maximum(np.hypot(u - 15, v - 90), np.hypot(u - 115, v - 90)),
                180, 4)
berry = coverage(lambda u, v: 26 - np.hypot(u - 145, v - 120), 180, 4)
veins = np.clip(np.minimum(abs(x - 65), abs((y + abs(x - 65)) % 26 - 13)) / 2.5, 0, 1)
sheet = on_clear(leaf + berry)
sheet[..., :3] = np.where(berry[..., None] > 0, (0.8, 0.1, 0.2),
                          np.multiply.outer(0.55 + 0.45 * veins, (0.35, 0.75, 0.25)))
dots = np.ones((180, 180, 3))
dots[tuple(np.random.default_rng(5).integers(0, 180, (2, 14)))] = 0
_, stones = run("transform", make_layer(dots), output="voronoi", voronoi_style="border-distance",
                max_distance=2, outside="wrap")
maps = [read(run("relief", layer, style="normals", profile="pillow", **arguments)[1])
        for layer, arguments in [(make_layer(sheet), {"detail": 8, "keep_alpha": True}),
                                 (stones, {"features": "light", "outside": "wrap", "width": 14})]]
Image.fromarray(np.hstack([on_ground(each, (255,) * 4) for each in (255 * sheet, *maps)])).save(
    "recipe-normals.png")

letters = on_ground(seen(word("fox & jet", 120, 640, 200, "#999").get_image()), "white")
photograph("recipe-plotter", "Skeleton", "skeleton", make_layer(letters),
           destination="path", join=True, sort=True, min_length=3)

top = make_layer(1 - stick_figure(50, 140))
add_layer(top.get_image(), 1 - stick_figure(-35, 140), position=1)
on_ground(np.hstack([read(frame) for frame in run("blend", top)[0].get_layers()])).save(
    "recipe-in-betweens.png")
