"""Anti-aliased shapes whose distances are known."""

import numpy as np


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
