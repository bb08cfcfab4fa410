"""These tests work the lab's views with keys and the mouse. tests/lab checks their numbers."""

import numpy as np
from numpy.testing import assert_array_equal

import oracles
from lab_window import lab
from product import points
from screen import SCREEN, wait_for, xdotool

# These are key codes. By name, these keys do not reach the window with the xdotool and keyboard
# tables of Debian testing.
F5, F11 = "71", "95"


def test_stepping_and_playing(log):
    with lab(log, 1) as slide:
        slide.window.look("lab-steps")
        slide.expect("step 84 of 232", "4 + 4 = 8")
        slide.press("Next", "step 85 of 232", "Candidates for (10, 6)")
        slide.press("Prior", "step 84 of 232")
        slide.press("Home shift+Next", "Forward pass · step 116 of 232")
        assert np.isinf(slide.numbers()[0]).all()
        slide.press("shift+Next", "Done, at step 232")
        assert_array_equal(slide.numbers(), oracles.path_sums(slide.numbers() == 0, (3, 4)))

        # The 33 pixels that come before the letter do not change, so playing leaves them out.
        slide.press("Home", "Start")
        start = len(log.lines())
        slide.window.keys(F5)
        wait_for(lambda: any("· step" in line for line in log.lines()[start:]))
        played = next(line for line in log.lines()[start:] if "· step" in line)
        assert int(played.split("· step ")[1].split()[0]) >= 34

        slide.press("End alt+n Down Down", "Done", "True distance", "−0.08")
        slide.window.look("lab-side-by-side")


def test_waves_and_grid_sizes(log):
    with lab(log, 1) as slide:
        slide.press("alt+a Down Next", "Parallel iteration", "Iteration 1 of 7")
        slide.window.look("lab-wave")
        assert set(slide.numbers().flat) == {0, 3, 4, np.inf}
        slide.press("End alt+g Up", "of 40.")
        slide.press("Down Down", "of 273.")
        numbers = slide.numbers(21, 13)
        assert_array_equal(numbers, oracles.path_sums(numbers == 0, (3, 4)))


def test_drawing(log):
    """The features are read from the screen, where they are the dark cells."""
    y, x = np.indices((9, 14))

    def features():
        return slide.colors(28 + 48 * x, 100 + 48 * y).max(2) < 80

    with lab(log, 1) as slide:
        assert features().sum() == 10
        slide.press("alt+e", "There is nothing to measure")
        slide.window.click(*slide.place(44 + 48 * 2, 84 + 48 * 7))
        slide.window.keys("Left", "Left", "Up", "space", "Up")
        wait_for(lambda: (features() == points(14, 9, (2, 7), (6, 3))).all())

        # A whole drag is undone at once.
        slide.window.drag(slide.place(44, 84), slide.place(44 + 48, 84))
        wait_for(lambda: features().sum() == 4)
        slide.window.keys("ctrl+z")
        wait_for(lambda: features().sum() == 2)
        slide.window.keys(*["ctrl+z"] * 3)
        wait_for(lambda: features().sum() == 10)
        slide.press("ctrl+y", "There is nothing to measure")


def test_walls(log):
    with lab(log, 1) as slide:
        slide.press("alt+z End", "passes are not enough", "shortest path: 35")
        slide.window.look("lab-walls")
        slide.press("alt+h Up", "has its shortest path")
        slide.press("alt+a Down Down End", "Ordered propagation", "has its shortest path")
        assert "∞" not in slide.texts()

        # Two more wall cells shut the first passage.
        for y in 7, 8:
            slide.window.click(*slide.place(44 + 48 * 4, 84 + 48 * y))
        wait_for(lambda: slide.texts().count("∞") == 9 * 9 - 7)


def test_full_screen_shows_only_the_slide(log):
    with lab(log, 1) as slide:
        window = slide.window
        window.keys(F11)
        wait_for(lambda: window.box() == (0, 0, *SCREEN))

        def has_white_frame():
            picture = np.array(window.look("lab-full-screen"))
            picture[12:-12, 45:-60] = 255
            return (picture == 255).all()
        wait_for(has_white_frame)

        slide.press("Next", "step 85 of 232")
        slide.press("alt+2 Up", "Mask 3-5")
        slide.press("Prior", "Mask 2-3")
        slide.press("alt+3 Next", "Voronoi tiles · Chessboard")
        window.keys("Escape")
        wait_for(window.fits_screen)
        slide.press("alt+m Down", "Voronoi tiles · Octagonal")


def test_a_designed_mask_is_stepped_and_tiled(log):
    with lab(log, 2) as slide:
        slide.window.look("lab-design")
        slide.press("alt+b Up Up Up", "Mask 3-7", "gives city block distance")
        slide.window.look("lab-city-block")
        for typed, name in ("inf", "Mask 3-∞"), ("sqrt2", "paths zigzag"), ("5", "Mask 3-5"):
            slide.window.keys("ctrl+a")
            slide.window.type(typed)
            slide.press("Return", name)
        slide.press("alt+t", "Two passes · 3-5")
        slide.press("End", "Done")
        assert_array_equal(slide.numbers(), oracles.path_sums(slide.numbers() == 0, (3, 5)))

        # The mask 3-6 is city-block distance, and so has the same wrong pixels.
        slide.press("alt+2 alt+b Up alt+v", "Voronoi tiles · 3-6", "266 wrong")
        slide.press("alt+1", "Two passes · 3-6")
        slide.press("alt+2 alt+o", "Mask 1-1.351", "maxdiff 0.0635")


def test_voronoi(log):
    """With two points left, the white pixels are the city-block ties between them."""
    y, x = np.indices((50, 70))

    def place(x, y):
        return slide.place(24.5 + 9 * x, 68.5 + 9 * y)

    def check(first, second):
        lengths = [abs(x - px) + abs(y - py) for px, py in (first, second)]
        tied = lengths[0] == lengths[1]
        slide.expect(f"and {tied.sum()} tied")
        white = (slide.colors(24.5 + 9 * x, 68.5 + 9 * y) == 255).all(2)
        clear_of_dots = np.minimum(*lengths) > 2
        assert_array_equal(white & clear_of_dots, tied & clear_of_dots)

    with lab(log, 3) as slide:
        slide.window.look("lab-voronoi")
        slide.window.keys(*["space", "Delete"] * 11, "space")
        xdotool("key", "--delay", 1, *["Left"] * 70, *["Up"] * 50)
        slide.window.click(*place(40, 20))
        check((0, 0), (40, 20))
        slide.window.drag(place(40, 20), place(30, 30))
        check((0, 0), (30, 30))
        slide.window.keys("Right", "Right")
        check((0, 0), (32, 30))

        slide.press("alt+r", "266 wrong and 165 tied")
        slide.window.click(*slide.place(720, 64 + 450 / 14 * 4.5))
        slide.expect("Voronoi tiles · 3-4", "46 wrong")


def test_order_errors(log):
    with lab(log, 4) as slide:
        slide.window.click(*slide.place(692 + 32 * 3.5, 88 + 24 * 12.5))
        slide.expect("Order errors · 5-7", "No false tie within √45")
        slide.window.look("lab-order")
        slide.press("Left Left Down", "Order errors · 3-4")
        slide.press("alt+a Up Up alt+b Up", "Order errors · 5-7")
        slide.press("alt+h Down", "Squared limit for type 1", "160")


def test_a_click_explains_a_cell(log):
    with lab(log, 1) as slide:
        slide.press("End alt+x", "Done")
        slide.window.click(*slide.place(44 + 48 * 13, 84))
        slide.expect("The path to (13, 0) starts at (8, 2)", "3a + 2b = 17")
        slide.window.look("lab-path")
        slide.press("alt+b", "immediate interior")
        slide.window.look("lab-border")


def test_theory(log):
    with lab(log, 5) as slide:
        slide.press("Left", "b = 1.49000")
        slide.window.look("lab-optimum")
        slide.press("Next Down", "Six metrics", "out to 95")
        slide.window.look("lab-metrics")
        slide.press("Next Down", "Row 3: 4² + (y − 3)²")
        slide.window.click(*slide.place(24 + 23 * 6.5, 66 + 23 * 3.5))
        slide.expect("Row 3: 6² + (y − 3)²")
        slide.window.look("lab-turn")
        slide.press("Next Right Right Up", "5-7", "12, the last 23")
        slide.window.look("lab-sums")
