"""Writes docs/reference.md from the registered procedures, and adds to the released listing."""

import registry
from product import PROJECT

KINDS = {"gint": "whole number", "gdouble": "number", "gboolean": "true or false",
         "gchararray": "text", "GeglColor": "color", "GimpImage": "image",
         "GimpDrawable": "drawable", "GFile": "file", "GimpPath": "path"}
FIXED = "run-mode", "image", "drawables"

HEAD = """\
# Reference

<!-- Written by "./dev pictures reference". -->

Arguments are in their order, with defaults in bold. Where a procedure has an operation, † marks
what only the procedure has. [Scripting](scripting.md) shows how to call both.
"""


def values(parameter, twin):
    if parameter.choices:
        return ", ".join(
            (f"**`{name}`**" if name == parameter.default else f"`{name}`")
            + "†" * (twin is not None and name not in twin.choices) for name in parameter.choices)
    kind = KINDS[parameter.kind]
    return ", ".join(filter(None, [parameter.limits or kind,
                                   parameter.default and f"**`{parameter.default}`**"]))


def section(procedure, operations):
    operation = procedure.get_name().replace("plug-in-distance-", "distance:")
    properties = {each.name: each for each in operations.get(operation, [])}
    arguments = [registry.describe(spec) for spec in procedure.get_arguments()]
    returns = [registry.describe(spec) for spec in procedure.get_return_values()]

    yield f"\n## {procedure.get_name()}\n\n{procedure.get_blurb()}. {procedure.get_help()}\n"
    yield ("Takes first: " + ", ".join(f"`{each.name}`" for each in arguments if each.name in FIXED)
           + (f". Operation: `{operation}`." if properties else "."))
    if own := [each for each in arguments if each.name not in FIXED]:
        yield "\n| Argument | Values | Meaning |\n|---|---|---|"
    for each in own:
        mark = "†" * bool(properties and each.name not in properties)
        yield f"| `{each.name}`{mark} | {values(each, properties.get(each.name))} | {each.help} |"
    if returns:
        yield "\n| Returns | Type | Meaning |\n|---|---|---|"
    for each in returns:
        yield f"| `{each.name}` | {KINDS[each.kind]} | {each.help} |"


def page():
    operations = registry.operations()
    return HEAD + "".join(line + "\n" for procedure in registry.procedures()
                          for line in section(procedure, operations))


if __name__ == "__main__":
    (PROJECT / "docs" / "reference.md").write_text(page())
    with (PROJECT / "tests" / "gimp" / "released" / "interface.txt").open("a+") as released:
        released.seek(0)
        known = set(released.read().splitlines())
        released.writelines(line + "\n" for line in registry.listing() if line not in known)
