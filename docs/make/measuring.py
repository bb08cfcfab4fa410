"""The pictures of the pages on measuring shapes."""

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage

from product import add_layer, dark_on_white, new_path, numbers, read, run
from screen import ask, opened
from shapes import lettering


def write(name, pixels):
    Image.fromarray(np.uint8(pixels)).convert("RGB").save(f"{name}.png", optimize=True)


def photograph(job, title, layer, click=None, **arguments):
    with opened(f"^{title}$", lambda: ask(job, layer, **arguments)) as window:
        if click:
            window.click(*click)
        window.look().quantize(128).save(f"{job}-dialog.png", optimize=True)
        window.keys("Escape")


def draw_path(path, shape, zoom=4):
    picture = Image.fromarray(np.uint8(255 - 50 * shape)).convert("RGB")
    size = picture.size
    picture = picture.resize((size[0] * zoom, size[1] * zoom), Image.BICUBIC)
    for stroke in path.get_strokes():
        places = np.array(path.stroke_interpolate(stroke, 0.1)[0]) * zoom
        ImageDraw.Draw(picture).line(places.tolist(), "#d91a4d", 2 * zoom, "curve")
    return picture.resize(size, Image.LANCZOS)


def skeleton():
    letters = lettering("Tag", 120)
    write("skeleton-before", 255 * (1 - letters))
    write("skeleton-line", read(run("skeleton", dark_on_white(letters))[1]))
    path = new_path("skeleton", dark_on_white(letters), destination="path")
    write("skeleton-path", draw_path(path, letters))

    radius = numbers(dark_on_white(letters), "skeleton", kind="medial-axis")
    write("skeleton-axis", 255 * (radius > 0))
    y, x = np.indices(radius.shape)
    rebuilt = np.zeros(radius.shape, bool)
    for j, i in np.argwhere(radius):
        rebuilt |= (x - i) ** 2 + (y - j) ** 2 < round(radius[j, i] ** 2)
    write("skeleton-rebuilt", 255 * ~rebuilt)

    noise = ndimage.gaussian_filter(np.random.default_rng(1).standard_normal(letters.shape), 1.2)
    rough = ndimage.gaussian_filter(letters, 2) + 0.5 * noise * (letters > 0.01) > 0.45
    for prune in 0, 3, 45:
        line = numbers(dark_on_white(rough), "skeleton", prune=prune) > 0
        write(f"skeleton-prune-{prune}", np.where(line[..., None], (217, 26, 77),
                                                  255 - 50 * rough[..., None]))
    photograph("skeleton", "Skeleton", dark_on_white(lettering("Plot me", 110)))


def thickness():
    noise = np.random.default_rng(5).standard_normal((260, 340))
    foam = abs(ndimage.gaussian_filter(noise, 13)) < 0.0075
    write("thickness-before", 255 * ~foam)
    write("thickness-after", read(run("thickness", dark_on_white(foam, channels=3),
                                      palette="color")[1]))
    photograph("thickness", "Thickness", dark_on_white(foam, channels=3), palette="color")


def coins():
    random = np.random.default_rng(7)
    y, x = np.indices((170, 220))
    discs = []
    for new in random.random((300, 3)) * (176, 126, 9) + (22, 22, 12):
        if all(np.hypot(*(new - old)[:2]) > 0.85 * (new[2] + old[2]) for old in discs):
            discs.append(new)
    return np.any([np.hypot(x - i, y - j) <= radius for i, j, radius in discs], 0)


def objects():
    write("split-before", 255 * ~coins())
    for style in "colors", "cuts":
        write(f"split-{style}", read(run("split", dark_on_white(coins(), channels=3),
                                         style=style)[1]))
    photograph("split", "Split Objects", dark_on_white(coins(), channels=3))
    _, labels = run("split", dark_on_white(coins()), style="labels", destination="new-image")
    photograph("objects", "Measure Objects", labels, (1000, 130), features="labels")


def tables():
    tree = Image.new("L", (260, 220))
    random = np.random.default_rng(3)

    def grow(start, angle, width):
        end = start + (25 + 4 * width) * np.exp(1j * angle)
        ImageDraw.Draw(tree).line([start.real, start.imag, end.real, end.imag], 255, width)
        for turn in (-0.55, 0.5) if width > 4 else ():
            grow(end - np.exp(1j * angle), angle + turn + random.normal(0, 0.1), width - 3)

    grow(130 + 5j, np.pi / 2, 13)
    photograph("branches", "Measure Branches", dark_on_white(np.asarray(tree) > 0), (1000, 110))

    y, x = np.indices((170, 220))
    cells = (np.hypot((x - 65) / 1.4, y - 60) < 22) | (np.hypot(x - 150, (y - 105) / 1.3) < 25)
    layer = dark_on_white(cells)
    fading = np.exp(-ndimage.distance_transform_edt(~cells) / 12)
    glow = add_layer(layer.get_image(), np.uint8(200 * fading))
    layer.get_image().set_selected_layers([layer])
    photograph("rings", "Measure Rings", layer, other=glow, step=4, max_distance=40,
               per_object=True)

    _, labels = run("split", dark_on_white(coins()), style="labels", destination="new-image")
    truth = add_layer(labels.get_image(), ndimage.grey_erosion(np.roll(read(labels), 1, 1), 2))
    labels.get_image().set_selected_layers([labels])
    photograph("score", "Score Segmentation", labels, (1000, 130), other=truth, features="labels")


for page in skeleton, thickness, objects, tables:
    page()
