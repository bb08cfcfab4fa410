"""Help and F1 open a job's page of the installed manual."""

import shutil
from pathlib import Path
from urllib.parse import unquote, urlparse

from examples import python_in_new_window
from product import Gimp

TITLES = {"transform": "Distance Transform", "field": "Signed Distance Field",
          "compare": "Compare Methods"}

BROWSER = """[Desktop Entry]
Type=Application
Name=Browser
Exec=sh -c 'echo "$1" >> {visits}' browser %u
"""

INSIDE = """
from pathlib import Path
from screen import ask, opened, wait_for

layer = dark_on_white(scatter())
for count, (job, title) in enumerate({titles!r}.items()):
    with opened(f"^{{title}}$", lambda: ask(job, layer)) as window:
        window.keys("alt+h" if count else "67")  # the key code of F1
        wait_for(lambda: len(Path({visits!r}).read_text().split()) > count)
"""


def test_help(tmp_path):
    profile = shutil.copytree(Gimp.directory(), tmp_path / "profile", symlinks=True)
    with (profile / "gimprc").open("a") as settings:
        settings.write("(help-browser web-browser)\n")
    visits, programs = tmp_path / "visits", tmp_path / "applications"
    visits.touch()
    programs.mkdir()
    (programs / "browser.desktop").write_text(BROWSER.format(visits=visits))
    (tmp_path / "mimeapps.list").write_text(
        "[Default Applications]\ntext/html=browser.desktop\n"
        "x-scheme-handler/file=browser.desktop\n")

    python_in_new_window(INSIDE.format(titles=TITLES, visits=str(visits)), tmp_path,
                         GIMP3_DIRECTORY=str(profile), XDG_CONFIG_HOME=str(tmp_path),
                         XDG_DATA_DIRS=f"{tmp_path}:/usr/share")
    pages = [Path(unquote(urlparse(visit).path)) for visit in visits.read_text().split()]
    assert [page.stem for page in pages] == list(TITLES)
    assert all(title in page.read_text() for page, title in zip(pages, TITLES.values()))
