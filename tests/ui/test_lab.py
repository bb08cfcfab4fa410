"""The lab's window, worked with keys and the mouse. Its numbers are tested in tests/lab."""

import contextlib

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

import oracles
from product import Gimp, Gio, call, dark_on_white, points, read, scatter
from screen import SCREEN, Window, ask, find_window, opened, wait_for, xdotool

TITLE = "Distance Lab"
SLIDE = 1000, 600


def close_display():
    """An image cannot be deleted while a window shows it."""
    Gimp.Display.get_by_id(max(filter(Gimp.Display.id_is_valid, range(1, 100)))).delete()


class Slide:
    """A view, switched to a light slide, with places in the slide's own coordinates."""

    def __init__(self, window, view):
        self.window = window
        window.keys(f"alt+{view}", "ctrl+d")
        paper = (np.asarray(window.look()) == 255).all(2)
        rows, columns = np.flatnonzero(paper.sum(1) > 500), np.flatnonzero(paper.sum(0) > 400)
        size = np.array([np.ptp(columns), np.ptp(rows)])
        self.scale = min(size / SLIDE)
        self.corner = [columns[0], rows[0]] + (size - self.scale * np.array(SLIDE)) / 2

    def place(self, x, y):
        return tuple(np.rint(self.corner + self.scale * np.array([x, y])).astype(int))

    def pixels(self, name=None, box=(10, 10, 990, 590)):
        return np.asarray(self.window.look(name).crop(self.place(*box[:2]) + self.place(*box[2:])))

    def colors(self, x, y):
        """The colors at arrays of places."""
        x, y = self.corner[0] + self.scale * x, self.corner[1] + self.scale * y
        return np.asarray(self.window.look())[y.astype(int), x.astype(int)]

    def features(self):
        """The dark cells of the grid of Step by Step."""
        y, x = np.indices((9, 14))
        return self.colors(28 + 48 * x, 100 + 48 * y).max(2) < 80


def close_lab():
    """Escape is for any dialog that a failed test has left over it."""
    for window in find_window(TITLE):
        xdotool("key", "Escape", "windowactivate", window, "sleep", 0.2, "key", "ctrl+w")
        xdotool("sleep", 0.2)
    return not find_window(TITLE)


@contextlib.contextmanager
def lab(view, layer=None):
    def run():
        if layer:
            return ask("lab", layer)
        return call("plug-in-distance-lab", run_mode=Gimp.RunMode.INTERACTIVE)

    with opened(TITLE, run) as window:
        try:
            assert window.fits_screen()
            yield Slide(window, view)
        finally:
            wait_for(close_lab)
    assert window.error is None


def differs(first, second):
    return (first != second).any()


def test_stepping():
    with lab(1) as slide:
        keys = slide.window.keys
        opening = slide.pixels("lab-steps")
        keys("Next")
        assert differs(slide.pixels(), opening)
        keys("Prior")
        assert_array_equal(slide.pixels(), opening)

        keys("End")
        end = slide.pixels()
        keys("Home", "shift+Next")
        assert differs(slide.pixels(), end)
        keys("shift+Next")
        assert_array_equal(slide.pixels(), end)

        keys("Prior", "Prior", "F5")
        wait_for(lambda: not differs(slide.pixels(), end))

        keys("alt+n", "Down", "Down")
        assert differs(slide.pixels("lab-side-by-side"), end)


def test_each_algorithm_draws_its_own_steps():
    """The click is on the slider below the slide."""
    with lab(1) as slide:
        seen = set()
        for _ in range(11):
            slide.window.click(*slide.place(760, 625))
            seen.add(slide.pixels().tobytes())
            slide.window.keys("alt+a", "Down")
        assert len(seen) == 11


def test_drawing_and_cropping():
    """A lab that is opened on no image takes the newest."""
    features = points(14, 9, (3, 1), (9, 6), (10, 6))
    dark_on_white(scatter())
    dark_on_white(features)
    with lab(1) as slide:
        assert slide.features().sum() == 10
        slide.window.keys("alt+e")
        wait_for(lambda: not slide.features().any())
        slide.window.click(*slide.place(44 + 48 * 2, 84 + 48 * 7))
        slide.window.keys("Left", "Left", "Up", "space", "Up")
        assert_array_equal(slide.features(), points(14, 9, (2, 7), (6, 3)))
        slide.window.keys("alt+y")
        assert_array_equal(slide.features(), features)


def test_steps_become_an_animation(tmp_path):
    with lab(1) as slide:
        slide.window.keys("Home", "alt+d")
        slide.window.type("4")
        slide.window.keys("alt+l")
        wait_for(lambda: find_window("4 layers"))

    [image] = Gimp.get_images()
    layers = image.get_layers()[::-1]
    assert [layer.get_name() for layer in layers] == [f"Step {n} (333ms)" for n in range(4)]
    assert len({read(layer).tobytes() for layer in layers}) == 4
    assert read(layers[0])[5, 5, :3].tolist() == [255, 255, 255]

    call("file-gif-export", run_mode=Gimp.RunMode.NONINTERACTIVE, image=image, as_animation=True,
         file=Gio.File.new_for_path(str(tmp_path / "steps.gif")))
    film = Image.open(tmp_path / "steps.gif")
    assert (film.size, film.n_frames, film.info["duration"]) == (SLIDE, 4, 330)
    close_display()


def test_a_designed_mask_goes_to_the_transform():
    features = points(41, 31, (3, 4))
    layer = dark_on_white(features, "FLOAT_NON_LINEAR")
    with lab(2, layer) as slide:
        window = slide.window
        opening = slide.pixels("lab-design")
        window.keys("alt+b", "Up", "Up", "Up")
        assert differs(slide.pixels("lab-no-metric"), opening)
        window.keys("alt+u")
        window.settle()
        assert not find_window("^Distance Transform")

        window.keys("alt+a", *["Up"] * 5, "alt+n", "Up")
        unoptimized = slide.pixels()
        window.keys("alt+o")
        wait_for(lambda: differs(slide.pixels(), unoptimized))
        window.keys("alt+u")
        Window("^Distance Transform").accept()
        Window(TITLE)

    sums = oracles.path_sums(features, (8, 11))
    assert_allclose(read(layer), sums / sums.max(), atol=1e-6)


def test_without_an_image_the_lab_says_so():
    with lab(1) as slide:
        opening = slide.pixels()
        slide.window.keys("alt+y")
        assert differs(slide.pixels("lab-no-image"), opening)
        slide.window.keys("Escape")
        assert_array_equal(slide.pixels(), opening)


def test_voronoi():
    """With two points left, the white pixels are the city-block ties between them."""
    y, x = np.indices((50, 70))

    def place(x, y):
        return slide.place(24.5 + 9 * x, 68.5 + 9 * y)

    def check(first, second):
        lengths = [abs(x - px) + abs(y - py) for px, py in (first, second)]
        white = (slide.colors(24.5 + 9 * x, 68.5 + 9 * y) == 255).all(2)
        clear_of_dots = np.minimum(*lengths) > 2
        assert_array_equal(white & clear_of_dots, (lengths[0] == lengths[1]) & clear_of_dots)

    with lab(3) as slide:
        slide.pixels("lab-voronoi")
        slide.window.keys(*["space", "Delete"] * 11, "space")
        xdotool("key", "--delay", 1, *["Left"] * 70, *["Up"] * 50)
        slide.window.click(*place(40, 20))
        check((0, 0), (40, 20))
        slide.window.drag(place(40, 20), place(30, 30))
        check((0, 0), (30, 30))
        slide.window.keys("Right", "Right")
        check((0, 0), (32, 30))


def test_order_errors():
    with lab(4) as slide:
        plans = (10, 60, 640, 520)
        opening = slide.pixels("lab-order", plans)
        slide.window.click(*slide.place(692 + 32 * 3.5, 88 + 24 * 12.5))
        clicked = slide.pixels(box=plans)
        assert differs(clicked, opening)

        slide.window.keys("Left", "Left", "Down")
        assert_array_equal(slide.pixels(box=plans), opening)
        slide.window.keys("alt+a", "Up", "Up", "alt+b", "Up")
        assert_array_equal(slide.pixels(box=plans), clicked)


def test_saving(log, tmp_path):
    log.allow("dbus-daemon")
    path = tmp_path / "slide.png"
    with lab(4) as slide:
        slide.window.keys("ctrl+s")
        chooser = Window("Save as PNG or SVG")
        chooser.look("lab-save")
        left, top, right, bottom = chooser.box()
        assert 0 <= left < right <= SCREEN[0] and 0 <= top < bottom <= SCREEN[1]
        chooser.keys("ctrl+a")
        chooser.type(str(path))
        chooser.keys("Return")
        wait_for(path.exists)

    picture = Image.open(path)
    assert picture.size == (2000, 1200) and picture.getpixel((2, 2)) == (255, 255, 255)


def test_menu_entries_work_without_an_image():
    def choose(entry):
        gimp = Window("GNU Image Manipulation Program")
        gimp.keys("slash")
        search = Window("Search Actions")
        search.type(entry)
        search.settle()
        search.keys("Return")
        return Window(f"^{entry}")

    choose(TITLE).keys("ctrl+w")
    wait_for(lambda: not find_window(TITLE))

    dialog = choose("Test Image")
    dialog.keys("alt+w")
    dialog.type("30")
    dialog.keys("Tab")
    dialog.type("20")
    dialog.keys("Tab")
    dialog.look("test-image")
    dialog.accept()
    wait_for(lambda: find_window("30x20"))
    [image] = Gimp.get_images()
    assert_array_equal(read(image.get_layers()[0]) == 0, points(30, 20, (15, 10)))
    close_display()
