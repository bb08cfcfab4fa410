"""Writes the distance map, Voronoi tiles and error map of a sample to the working folder."""

import gi

gi.require_version("Gimp", "3.0")
from gi.repository import Gimp, Gio  # noqa: E402

OUTPUTS: dict[str, dict[str, object]] = {
    "distance": {"palette": "bands", "band-width": 8.0},
    "voronoi": {},
    "error": {"metric": "chamfer", "mask-size": "3x3", "palette": "color"},
}


def draw_sample() -> Gimp.Image:
    image = Gimp.Image.new(400, 280, Gimp.ImageBaseType.RGB)
    layer = Gimp.Layer.new(image, "Sample", 400, 280, Gimp.ImageType.RGB_IMAGE, 100,
                           Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, None, 0)
    layer.fill(Gimp.FillType.WHITE)

    for x, y, size in (50, 40, 56), (330, 36, 12), (200, 120, 6), (30, 230, 10), (350, 230, 24):
        image.select_ellipse(Gimp.ChannelOps.ADD, x, y, size, size)
    image.select_rectangle(Gimp.ChannelOps.ADD, 120, 210, 110, 12)
    image.select_polygon(Gimp.ChannelOps.ADD, [300, 110, 325, 160, 275, 160])
    image.select_polygon(Gimp.ChannelOps.ADD, [170, 20, 235, 44, 233, 50, 168, 26])
    Gimp.context_set_default_colors()
    layer.edit_fill(Gimp.FillType.FOREGROUND)
    Gimp.Selection.none(image)
    return image


def write_output(output: str) -> None:
    image = draw_sample()
    procedure = Gimp.get_pdb().lookup_procedure("plug-in-distance-transform")
    config = procedure.create_config()
    config.set_property("image", image)
    config.set_core_object_array("drawables", image.get_layers())
    for name, value in {"output": output, **OUTPUTS[output]}.items():
        config.set_property(name, value)

    result = procedure.run(config)
    if result.index(0) != Gimp.PDBStatusType.SUCCESS:
        raise RuntimeError(result.index(1))
    Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, Gio.File.new_for_path(f"{output}.png"), None)
    image.delete()


for each in OUTPUTS:
    write_output(each)
