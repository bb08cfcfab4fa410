"""A GIMP of its own in each language, one of them with the light theme."""

import gettext
import shutil

import pytest

from examples import python_in_new_window
from jobs import TITLES
from product import BUILD, Gimp

INSIDE = """
import oracles
from screen import ask, opened

discs = oracles.euclidean(scatter(300, 200, 0.0003)) < 12
layer = dark_on_white(discs, channels=3)
add_layer(layer.get_image(), np.dstack([1.0 - discs[:80, 100:220]] * 3), (90, 10))
layer.get_image().set_selected_layers([layer])
for job, title in {titles!r}.items():
    with opened(f"^{{title}}$", lambda: ask(job, layer)) as window:
        for view in "1234" if job == "lab" else "1":
            window.keys("alt+" + view)
            window.look(f"{language}-{{job}}{{view}}")
        print("fits" if window.fits_screen() else "overflows", job)
        window.keys("ctrl+w" if job == "lab" else "Escape")

print(Gimp.get_pdb().lookup_procedure("plug-in-distance-stack").get_menu_label())
print(add_filter(layer, "distance:outline").get_config().find_property("softness").get_blurb())
try:
    run("transform", layer, metric="custom", weights="5")
except Refused as refusal:
    print(refusal, flush=True)
"""


@pytest.mark.parametrize("language, theme, words", [
    ("de_DE", "light", ["Distanz durch _Ebenen", "die Kontur ausläuft", "zwei bis fünf Gewichte"]),
    ("fr_FR", "dark", ["travers les calques", "le contour s’estompe", "deux à cinq poids"])])
def test_language(language, theme, words, tmp_path):
    profile = shutil.copytree(Gimp.directory(), tmp_path / "profile", symlinks=True)
    with (profile / "gimprc").open("a") as settings:
        settings.write(f"(theme-color-scheme {theme})\n")
    catalog = gettext.translation("distance-tools", BUILD / "po", [language])
    titles = {job: catalog.gettext(title)
              for job, title in {**TITLES, "lab": "Distance Lab"}.items()}

    # In a new language GIMP asks each plug-in anew. They start sooner without babl's tables.
    printed = python_in_new_window(INSIDE.format(titles=titles, language=language), tmp_path,
                                   GIMP3_DIRECTORY=str(profile), LC_ALL=f"{language}.UTF-8",
                                   BABL_LUT="0")
    for each in words + [f"fits {job}" for job in titles]:
        assert each in printed, printed
