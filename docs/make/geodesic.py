"""The pictures of Distance Around Obstacles, of paths over terrain, and of Flat Colors."""

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage

from product import add_layer, make_layer, points, read, returned, run, seen
from screen import ask, opened

WIDTH, HEIGHT = 270, 190


def write(name, pixels, page="geodesic"):
    Image.fromarray(pixels[..., :3]).save(f"{page}-{name}.png", optimize=True)


def write_window(name, picture):
    picture.quantize(128, Image.Quantize.FASTOCTREE).save(f"{name}.png", optimize=True)


def floor_plan():
    plan = Image.new("RGB", (WIDTH, HEIGHT), "white")
    pen = ImageDraw.Draw(plan)
    for wall in ((80, 0, 80, 120), (30, 80, 80, 80), (80, 150, 80, 190), (80, 120, 150, 120),
                 (180, 40, 180, 190), (180, 90, 240, 90), (215, 140, 270, 140)):
        pen.line(wall, "black", 5)
    pen.ellipse((112, 35, 150, 73), "black")
    write("walls", np.asarray(plan))

    layer = make_layer(np.asarray(plan))
    start = {"start_x": 45, "start_y": 30}
    write("distance", read(run("geodesic", layer, palette="bands", band_width=20,
                               destination="new-layer", **start)[1]))
    with opened("^Distance Around Obstacles$",
                lambda: ask("geodesic", layer, output="path", end_x=250, end_y=170,
                            **start)) as window:
        write_window("geodesic-dialog", window.look(pointer=(690, 60)))
        window.keys("Escape")

    exits = points(WIDTH, HEIGHT, (45, 30), (120, 170), (250, 115))
    sources = add_layer(layer.get_image(), np.dstack([1.0 * exits] * 4))
    tiles = Image.fromarray(read(run("geodesic", layer, sources=sources, output="voronoi",
                                     destination="new-layer")[1]))
    for y, x in np.argwhere(exits):
        ImageDraw.Draw(tiles).ellipse((x - 4, y - 4, x + 4, y + 4), "white", "black")
    write("tiles", np.asarray(tiles))


def draw_path(name, gray, start, end, **arguments):
    ends = dict(zip(("start_x", "start_y", "end_x", "end_y"), start + end))
    path = returned("geodesic", make_layer(gray), output="path", **ends, **arguments)["path"]
    picture = Image.fromarray(gray).convert("RGB").resize((4 * WIDTH, 4 * HEIGHT), Image.BICUBIC)
    line = 4 * np.array(path.stroke_interpolate(path.get_strokes()[0], 0.1)[0])
    ImageDraw.Draw(picture).line(line.tolist(), "#ff2060", 6, "curve")
    write_window(f"terrain-{name}", picture.reduce(4))


def terrain():
    rng = np.random.default_rng(5)

    def waves(sigma):
        field = ndimage.gaussian_filter(rng.normal(size=(HEIGHT, WIDTH)), sigma)
        return field / field.std()

    hills = np.uint8(255 - 255 * np.clip(0.25 + 0.3 * waves(12), 0, 1))
    draw_path("route", hills, (15, 170), (255, 20), terrain="gray")
    totals = run("geodesic", make_layer(np.dstack([hills] * 3)), terrain="gray", start_x=15,
                 start_y=170, palette="bands", band_width=40, destination="new-layer")[1]
    write("distance", read(totals), "terrain")

    y, x = np.indices((HEIGHT, WIDTH))
    across = y - 95 - 45 * np.sin(x / 35) - 4 * waves(6)
    cracks = np.exp(-across ** 2 / 8) + np.exp(-(x - 170 + y / 3 - 4 * waves(6)) ** 2 / 5)
    wall = np.uint8(np.clip(130 + x / 4 + 10 * waves(20) + 6 * waves(0.7) - 45 * cracks, 0, 255))
    draw_path("line", wall, *((at, int(abs(across[:, at]).argmin())) for at in (25, 235)),
              terrain="dark-line")


def flat_colors():
    """The boat is drawn four times as large, so that its lines are soft. They do not quite meet."""
    drawing = Image.new("L", (4 * WIDTH, 4 * HEIGHT), 255)
    pen = ImageDraw.Draw(drawing)
    for stroke in ((55, 125, 215, 125, 190, 160, 80, 160, 58, 129), (135, 120, 135, 20, 205, 112),
                   (200, 112, 139, 112), (126, 35, 126, 112, 70, 112, 122, 39),
                   (3, 146, 35, 141, 65, 146), (204, 146, 235, 141, 266, 146)):
        pen.line([4 * each for each in stroke], 0, 9, "curve")
    pen.arc((90, 60, 250, 220), 10, 358, 0, 9)
    lines = make_layer(np.asarray(drawing.reduce(4).convert("RGB")))

    spots = ((230, 40, "#bfe3f5"), (42, 35, "#ffd23f"), (155, 85, "#f7f0dc"),
             (108, 92, "#ee6c4d"), (135, 143, "#9c6644"), (35, 172, "#3d7ea6"))
    listed = ", ".join(f"{x} {y} {color}" for x, y, color in spots)
    with opened("^Flat Colors$", lambda: ask("flats", lines, dab_list=listed)) as window:
        write_window("flats-dialog", window.look())
        window.keys("Escape")

    paint = Image.new("RGBA", (WIDTH, HEIGHT))
    for x, y, color in spots:
        ImageDraw.Draw(paint).ellipse((x - 6, y - 6, x + 6, y + 6), color)
    dabs = add_layer(lines.get_image(), np.asarray(paint))
    write("dabs", seen(lines.get_image()), "flats")

    dabs.set_visible(False)
    write("colored", seen(run("flats", lines, dabs=dabs)[0]), "flats")
    write("areas", seen(run("flats", lines)[0]), "flats")


floor_plan()
terrain()
flat_colors()
