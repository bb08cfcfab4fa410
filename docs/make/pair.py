"""The pictures of the pages on blending, comparing and finding shapes."""

import numpy as np
from PIL import Image
from scipy import ndimage

from product import add_layer, make_layer, read, run
from screen import ask, opened
from shapes import coverage, lettering, on_paper


def save(name, pixels):
    Image.fromarray(np.uint8(pixels)).convert("RGB").save(f"{name}.png", optimize=True)


def stack(*keys):
    top = make_layer(keys[0])
    for position, key in enumerate(keys[1:], 1):
        add_layer(top.get_image(), key, position=position)
    return top


def strip(top, steps):
    return np.hstack([read(layer) for layer in run("blend", top, steps=steps)[0].get_layers()])


def blob(side, x, y, radius, *waves):
    """Its radius changes with the angle, by waves of (share, number, phase)."""
    def depth(u, v):
        angle = np.arctan2(v - y * side, u - x * side)
        change = sum(share * np.cos(n * angle + phase) for share, n, phase in waves)
        return radius * side * (1 + change) - np.hypot(u - x * side, v - y * side)
    return coverage(depth, side, 4)


def photograph(name, title, job, layer, *keys, **arguments):
    layer.get_image().set_selected_layers([layer])
    with opened(f"^{title}$", lambda: ask(job, layer, **arguments)) as window:
        window.keys(*keys)
        window.look().quantize(128).save(f"{name}.png", optimize=True)


def colored_keys(side):
    square = coverage(lambda x, y: 0.3 * side - np.maximum(abs(x - side / 2), abs(y - 0.6 * side)),
                      side, 4)
    star = blob(side, 0.5, 0.55, 0.32, (0.35, 5, np.pi / 2))
    return stack(on_paper(star, (0.85, 0.2, 0.2), (1, 1, 1)),
                 on_paper(blob(side, 0.5, 0.25, 0.18), (1, 0.65, 0), (1, 1, 1)),
                 on_paper(square, (0.1, 0.35, 0.75), (1, 1, 1)))


def blend():
    save("blend-frames", strip(colored_keys(88), 3))
    photograph("blend-dialog", "Blend Shapes", "blend", colored_keys(320))
    ring = blob(88, 0.5, 0.5, 0.45) - blob(88, 0.5, 0.5, 0.38)
    save("blend-ring", strip(stack(1 - ring, 1 - blob(88, 0.5, 0.5, 0.1)), 5))

    contours = [blob(220, 0.58, 0.45, 0.08, (0.2, 2, 1)), blob(220, 0.54, 0.48, 0.21, (0.2, 3, 0)),
                blob(220, 0.5, 0.5, 0.39, (0.1, 2, 2), (0.08, 5, 0))]
    save("blend-contours", 255 * sum(contours) / 3)
    save("blend-map", 255 * read(run("blend", stack(*contours), output="map")[1]))


def between():
    truth = make_layer(1 - blob(200, 0.5, 0.5, 0.33, (0.15, 3, 0)))
    guess = blob(200, 0.52, 0.5, 0.33, (0.13, 3, 0.3), (0.07, 4, 1), (0.04, 7, 2))
    add_layer(truth.get_image(), 1 - guess).set_name("Guess")
    photograph("between-dialog", "Compare Shapes", "between", truth)


def match():
    scene = np.zeros((420, 420))
    rng = np.random.default_rng(3)
    for i, letter in enumerate("8&SBg%R&Q@6&Ka3G"):
        turned = ndimage.rotate(lettering(letter, 90), rng.uniform(-180, 180), order=1)
        y, x = (np.array(divmod(i, 4)) * 98 + 63 + rng.integers(-12, 12, 2))
        rows, columns = np.nonzero(turned)
        middle = np.int32([rows.mean(), columns.mean()])
        np.maximum.at(scene, (rows - middle[0] + y, columns - middle[1] + x), turned[rows, columns])
    scene[250:264, 300:410] = 1
    layer = make_layer(1 - scene)
    add_layer(layer.get_image(), 1 - lettering("&", 90)).set_name("Ampersand")
    photograph("match-dialog", "Find Shape", "match", layer, max_angle=180, count=3)


blend()
between()
match()
