"""Anti-aliased shapes: some whose distances are known, and text."""

import numpy as np

from product import Gimp, make_layer, read


def disc(radius, side=96):
    """The signed distance as a function of x and y, for a disc a little off the middle."""
    return lambda x, y: radius - np.hypot(x - side / 2 - 0.3, y - side / 2 + 0.2)


def at_centers(shape, side=96, step=1):
    y, x = (np.indices((side // step,) * 2) + 0.5) * step
    return shape(x, y)


def coverage(shape, side=96, samples=16):
    y, x = (np.indices((side * samples,) * 2) + 0.5) / samples
    inside = np.clip(shape(x, y) * samples + 0.5, 0, 1)
    return inside.reshape(side, samples, side, samples).mean((1, 3))


def on_clear(alpha, color=(1, 1, 1)):
    alpha = np.asarray(alpha, float)
    return np.dstack([np.full_like(alpha, channel) for channel in color] + [alpha])


def strokes_of(path, samples=24):
    """For each stroke of a GIMP path, points along its curves. They are rows of x and y."""
    t = np.linspace(0, 1, samples)[:, None]
    for stroke in path.get_strokes():
        _, numbers, closed = path.stroke_get_points(stroke)
        before, at, after = np.reshape(numbers, (-1, 3, 2)).transpose(1, 0, 2)
        yield np.concatenate([(1 - t) ** 3 * at[i - 1] + 3 * t * (1 - t) ** 2 * after[i - 1]
                              + 3 * t * t * (1 - t) * before[i] + t ** 3 * at[i]
                              for i in range(not closed, len(at))])


def text_layer(words, size=50):
    image = Gimp.Image.new(300, 120, Gimp.ImageBaseType.RGB)
    layer = Gimp.TextLayer.new(image, words, Gimp.context_get_font(), size, Gimp.Unit.pixel())
    image.insert_layer(layer, None, 0)
    layer.set_offsets(30, 30)
    return layer


def lettering(words="Far gone", size=60):
    """The coverage of some text, with room around it."""
    layer = text_layer(words, size)
    alpha = np.pad(read(layer)[..., 3] / 255, 12)
    layer.get_image().delete()
    return alpha


def on_paper(share, ink, paper):
    """Mixes two colors, or two grays, as the stored values of an opaque layer."""
    share = share[..., None] if np.ndim(ink) else share
    return share * np.array(ink) + (1 - share) * np.array(paper)


def spotted_coins():
    """Three coins, of which two touch. Each has three highlights."""
    y, x = np.indices((70, 170))
    middles = 30, 75, 135
    spots = [np.hypot(x - middle - i, y - 35 - j) <= 2
             for middle in middles for i, j in ((-9, -3), (8, -6), (2, 10))]
    return np.any([np.hypot(x - middle, y - 35) <= 25 for middle in middles], 0) & ~np.any(spots, 0)


def small_crosses():
    """A line of five t's, whose bars stick out by three pixels."""
    letter = np.zeros((20, 11), bool)
    letter[4:16, 5] = letter[8, 2:9] = True
    return np.tile(letter, 5)


def soft_disc(precision):
    """A channel and a mask with a disc of radius 20, feathered by 12."""
    image = make_layer(np.ones((100, 100, 3)), precision).get_image()
    image.select_ellipse(Gimp.ChannelOps.REPLACE, 30, 30, 40, 40)
    Gimp.Selection.feather(image, 12)
    layer = image.get_layers()[0]
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.SELECTION))
    channel = Gimp.Selection.save(image)
    Gimp.Selection.none(image)
    return channel, layer.get_mask()


def pen_strokes(lines, size, width=8):
    """The coverage of straight strokes with round ends. Points are complex numbers."""
    y, x = np.indices(size[::-1])
    away = [abs(x + 1j * y - a - (b - a) * np.clip(((x + 1j * y - a) / (b - a)).real, 0, 1))
            for a, b in lines]
    return np.clip(width / 2 + 0.5 - np.min(away, 0), 0, 1)


def stick_figure(*arms, shift=0):
    """It has an arm at each angle, in degrees clockwise from the right."""
    head = 80 + 32j + 17 * np.exp(2j * np.pi * np.arange(25) / 24)
    lines = [*zip(head, head[1:]), (80 + 50j, 80 + 135j), (80 + 135j, 55 + 190j),
             (80 + 135j, 105 + 190j),
             *((80 + 75j, 80 + 75j + 60 * np.exp(1j * np.radians(arm))) for arm in arms)]
    return pen_strokes(np.array(lines) + shift, (170, 205))
