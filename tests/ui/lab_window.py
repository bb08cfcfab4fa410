"""Opens the lab for a test, and reads what its slide shows."""

import contextlib

import numpy as np

from product import Gimp, call
from screen import ask, find_window, opened, wait_for, xdotool

TITLE = "Distance Lab"
SLIDE = 1000, 600


class Slide:
    """The slide in the lab's window. Places are given in the slide's own coordinates.

    The lab writes the texts of the slide to the debug log whenever it draws them.
    """

    def __init__(self, window, log):
        self.window, self.log = window, log
        self.corner = self.scale = None

    def last_logged(self, prefix):
        lines = [line.partition(prefix)[2] for line in self.log.lines() if prefix in line]
        return lines[-1] if lines else ""

    def texts(self):
        return self.last_logged("Lab slide: ").split("\t")

    def expect(self, *phrases):
        """Waits until the slide has all the phrases on it."""
        try:
            wait_for(lambda: all(each in self.last_logged("Lab slide: ") for each in phrases))
        except TimeoutError:
            raise AssertionError(f"{phrases} are not all in {self.texts()}") from None

    def press(self, keys, *phrases):
        """Presses the keys, which spaces separate, and waits for the phrases."""
        self.window.keys(*keys.split())
        self.expect(*phrases)

    def numbers(self, width=14, height=9):
        """Returns the grid of Step by Step. Texts that start with + are the mask's weights."""
        cells = [text for text in self.texts()[2:] if not text.startswith("+")][:width * height]
        return np.array([float(text.replace("∞", "inf")) for text in cells]).reshape(height, width)

    def locate(self):
        """Finds the slide in the window by its white background."""
        def find_paper():
            paper = (np.asarray(self.window.look()) == 255).all(2)
            return paper.mean() > 0.25 and [np.flatnonzero(paper.sum(0) > 400),
                                            np.flatnonzero(paper.sum(1) > 500)]

        columns, rows = wait_for(find_paper)
        size = np.array([np.ptp(columns), np.ptp(rows)])
        self.scale = min(size / SLIDE)
        self.corner = [columns[0], rows[0]] + (size - self.scale * np.array(SLIDE)) / 2

    def place(self, x, y):
        return tuple(np.rint(self.corner + self.scale * np.array([x, y])).astype(int))

    def colors(self, x, y):
        """Returns the colors on the screen at arrays of places."""
        x, y = self.corner[0] + self.scale * x, self.corner[1] + self.scale * y
        return np.asarray(self.window.look())[y.astype(int), x.astype(int)]


def close_lab():
    """Escape closes any dialog that a failed test has left over the lab."""
    for window in find_window(TITLE):
        xdotool("key", "Escape", "windowactivate", window, "sleep", 0.2, "key", "ctrl+w")
        xdotool("sleep", 0.2)
    return not find_window(TITLE)


@contextlib.contextmanager
def lab(log, view, layer=None):
    """Opens the lab on a layer or on no image, turns to a view, and makes its slide light."""
    def run():
        if layer:
            return ask("lab", layer)
        return call("plug-in-distance-lab", run_mode=Gimp.RunMode.INTERACTIVE)

    with opened(TITLE, run) as window:
        try:
            assert window.fits_screen()
            slide = Slide(window, log)
            slide.press(f"alt+{view} ctrl+d",
                        ["Two passes", "Mask 3-4", "Voronoi tiles", "Order errors"][view - 1])
            slide.locate()
            yield slide
        finally:
            wait_for(close_lab)
    assert window.error is None
