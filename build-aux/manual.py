"""Turns the manual into web pages for GIMP's Help: manual.py PROJECT FOLDER DEPFILE

It knows only the Markdown that the manual uses, so that building needs nothing but Python.
"""

import html
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urljoin

# The page of a procedure has its name, but for these.
OTHER_PAGES = {"lab": "teaching", "test-image": "compare", "measure": "compare",
               "enable-live-filters": "install"}

STYLE = """
body { max-width: 54em; margin: 1em auto; padding: 0 1em; font: 1rem/1.5 sans-serif; }
img { max-width: 100%; }
table { border-collapse: collapse; margin: 1em 0; }
th, td { border: 1px solid #8886; padding: 0.3em 0.6em; text-align: left; vertical-align: top; }
pre { background: #8882; padding: 0.7em; overflow-x: auto; }
:root { color-scheme: light dark; }
"""


def relink(target: str) -> str:
    """The README becomes the index, beside the other pages."""
    target = urljoin("./", target).removeprefix("docs/").replace("README.md", "index.md")
    return re.sub(r"\.md(?=#|$)", ".html", target)


def inline(text: str) -> str:
    codes: list[str] = []

    def put_aside(match: re.Match[str]) -> str:
        codes.append(match[1])
        return f"\0{len(codes) - 1}\0"

    text = re.sub(r"`([^`]+)`", put_aside, html.escape(text))
    text = re.sub(r"!\[(.*?)\]\((.*?)\)",
                  lambda m: f'<img alt="{m[1]}" src="{relink(m[2])}">', text)
    text = re.sub(r"\[(.*?)\]\((.*?)\)", lambda m: f'<a href="{relink(m[2])}">{m[1]}</a>', text)
    text = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", text)
    text = re.sub(r"\*(.+?)\*", r"<i>\1</i>", text)
    return re.sub(r"\0(\d+)\0", lambda m: f"<code>{codes[int(m[1])]}</code>", text)


def table(lines: list[str]) -> str:
    rows = [[inline(cell.strip()) for cell in line.strip("|").split("|")] for line in lines]
    tags = ["th"] + ["td"] * len(rows)
    return "<table>" + "".join(
        "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in row) + "</tr>\n"
        for tag, row in zip(tags, rows[:1] + rows[2:])) + "</table>"


def block(text: str) -> str:
    if heading := re.match(r"(#+) (.*)", text):
        anchor = re.sub(r"[^\w-]", "", heading[2].lower().replace(" ", "-"))
        return f'<h{len(heading[1])} id="{anchor}">{inline(heading[2])}</h{len(heading[1])}>'
    if text.startswith("|"):
        return table(text.splitlines())
    if re.match(r"- |1\. ", text):
        tag = "ul" if text.startswith("-") else "ol"
        items = re.split(r"^(?:-|\d+\.) ", text, flags=re.MULTILINE)[1:]
        return f"<{tag}>" + "".join(f"<li>{inline(' '.join(item.split()))}</li>"
                                    for item in items) + f"</{tag}>"
    return "" if text.startswith("<!--") else f"<p>{inline(' '.join(text.split()))}</p>"


def blocks(markdown: str) -> Iterator[str]:
    for index, part in enumerate(re.split(r"^```.*\n", markdown, flags=re.MULTILINE)):
        if index % 2:
            yield f"<pre>{html.escape(part)}</pre>"
        else:
            yield from (block(text.strip()) for text in part.split("\n\n") if text.strip())


def page(markdown: str) -> str:
    title = html.escape(markdown.partition("\n")[0].lstrip("# "))
    return (f'<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>{title}</title>\n'
            f'<style>{STYLE}</style>\n<p><a href="index.html">Contents</a></p>\n'
            + "\n".join(blocks(markdown)) + "\n</html>\n")


def main(project: Path, folder: Path, depfile: Path) -> None:
    docs, english = project / "docs", folder / "en"
    pages = {path.stem: path for path in sorted(docs.glob("*.md"))}
    pages["index"] = project / "README.md"
    shutil.rmtree(folder, ignore_errors=True)
    for name in "pictures", "examples":
        shutil.copytree(docs / name, english / name)
    for name in "COPYING", "COPYING.LESSER":
        shutil.copy(project / name, english)
    for name, path in pages.items():
        (english / f"{name}.html").write_text(page(path.read_text("utf-8")), "utf-8")

    items = "".join(f'  <help-item id="plug-in-distance-{name}" ref="{target}.html"/>\n'
                    for name, target in ({name: name for name in pages} | OTHER_PAGES).items())
    (english / "gimp-help.xml").write_text(
        f'<gimp-help>\n{items}  <help-missing ref="index.html"/>\n</gimp-help>\n')

    sources = [docs, *pages.values(), *docs.glob("pictures/*"), *docs.glob("examples/*")]
    depfile.write_text(f"{folder}: " + " ".join(str(path).replace(" ", "\\ ") for path in sources))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
