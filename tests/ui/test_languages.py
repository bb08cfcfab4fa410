"""A GIMP of its own in each language, one of them with the light theme."""

import gettext
import shutil

import pytest

from examples import python_in_new_window
from jobs import TITLES
from product import BUILD, Gimp

INSIDE = """
from pathlib import Path

import oracles
from gimp_log import Log
from screen import Window, ask, opened, wait_for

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

log, table = Log(), Path({table!r})
dot = dark_on_white(points(5, 5, (1, 1)))
with opened("^{titles[objects]}$", lambda: ask("objects", dot, spacing_x=0.975)) as window:
    log.wait_for_preview("")
    window.keys(log.key({button!r}))
    chooser = Window("^{export}$")
    chooser.keys("ctrl+a")
    chooser.type(table)
    chooser.settle()
    chooser.keys("Return")
    wait_for(table.exists)
    Window("^{titles[objects]}$").keys("Escape")
print(table.read_text())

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
    script = INSIDE.format(titles=titles, language=language, export=catalog.gettext("Export CSV"),
                           button=catalog.gettext("Export CSV…"), table=str(tmp_path / "table.csv"))
    printed = python_in_new_window(script, tmp_path,
                                   GIMP3_DIRECTORY=str(profile), LC_ALL=f"{language}.UTF-8",
                                   BABL_LUT="0")
    for each in words + ["1;0,975;0,975;"] + [f"fits {job}" for job in titles]:
        assert each in printed, printed
