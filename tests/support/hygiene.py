"""What holds for every test in GIMP: nothing is printed, and no image is left."""

import os
import re

import pytest

from gimp_log import Log
from product import Gimp


def remove_images():
    """An image cannot be deleted while a window shows it. Windows are numbered from 1."""
    if "DISPLAY" in os.environ:
        for number in filter(Gimp.Display.id_is_valid, range(1, 200)):
            Gimp.Display.get_by_id(number).delete()
    for image in Gimp.get_images():
        image.delete()
    assert not Gimp.get_images()


@pytest.fixture(autouse=True)
def log():
    log = Log()
    yield log
    printed = [line for line in log.lines() if not re.search(log.allowed, line)]
    remove_images()
    assert not printed
