"""Files as other programs write them, opened in GIMP."""

import numpy as np
import tifffile
from PIL import Image

from product import load

# What GIMP's TIFF loader and exporter print.
TIFF_CHATTER = r"TIFF|tiff|^(bps|Image dimensions|load_contiguous|bytes_per_pixel)"


def tiff(folder, pixels, **options):
    """Returns the top layer."""
    tifffile.imwrite(folder / "file.tif", pixels, **{"photometric": "minisblack", **options})
    return load(folder / "file.tif").get_layers()[0]


def indexed_png(folder, indices, colors):
    picture = Image.fromarray(np.uint8(indices))
    picture.putpalette(np.uint8(colors).tobytes())
    picture.save(folder / "file.png")
    return load(folder / "file.png").get_layers()[0]


def jpeg(folder, pixels, quality):
    Image.fromarray(np.uint8(pixels * 255 + 0.5)).save(folder / "file.jpg", quality=quality)
    return load(folder / "file.jpg").get_layers()[0]
