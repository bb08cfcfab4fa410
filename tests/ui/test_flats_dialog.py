"""The dialog of Flat Colors, worked with the mouse."""

import numpy as np

from product import Gegl, Gimp, add_layer, dark_on_white, read
from screen import ask, opened

TITLE = "^Flat Colors$"
ORANGE, BLUE = (250, 170, 40), (0, 0, 255)


def test_dabs_are_painted_and_clicked_and_a_second_run_updates(log):
    walls = np.zeros((200, 300), bool)
    walls[:100, 148:152] = walls[106:, 148:152] = True
    lines = dark_on_white(walls, channels=3)
    image = lines.get_image()
    colors = np.zeros((200, 300, 4), np.uint8)
    colors[50:60, 50:60] = *ORANGE, 255
    dabs = add_layer(image, colors)
    with opened(TITLE, lambda: ask("flats", dabs)) as window:
        log.wait_for_preview("take a neighbor's color: 1")
        assert window.fits_screen()
        window.accept()
    flats = window.result[1]
    assert image.get_layers() == [dabs, lines, flats] and (read(flats)[..., :3] == ORANGE).all()

    Gimp.context_set_foreground(Gegl.Color.new("blue"))
    with opened(TITLE, lambda: ask("flats", flats, dabs=dabs)) as window:
        y, x = np.nonzero((np.asarray(window.look())[..., :3] == ORANGE).all(2))
        window.click(x.max() - 60, int(np.median(y)))
        assert (np.asarray(window.look("flats"))[..., :3] == BLUE).all(2).mean() > 0.05
        window.accept()
    Gimp.context_set_default_colors()
    assert image.get_layers() == [dabs, lines, flats]
    assert (read(flats)[:, :148, :3] == ORANGE).all() and (read(flats)[:, 152:, :3] == BLUE).all()
