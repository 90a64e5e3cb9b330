"""A layer's legend as a picture, for QGIS's list of layers."""

import math

from PIL import Image, ImageDraw

from lexiscube.export.typeface import typeface
from lexiscube.server.layers import Layer

_FONT = typeface(14)
_LINE, _SWATCH, _MARGIN = 22, 16, 4


def legend_size(layer: Layer) -> tuple[int, int]:
    longest = max(_FONT.getlength(shade["label"][layer.language]) for shade in layer.legend)
    return math.ceil(longest) + _LINE + 2 * _MARGIN, len(layer.legend) * _LINE + _MARGIN


def draw_legend(layer: Layer) -> Image.Image:
    """List the classes from high to low, then the cells that have none."""
    classes = [shade for shade in reversed(layer.legend) if shade["has_value"]]
    others = [shade for shade in layer.legend if not shade["has_value"]]
    image = Image.new("RGB", legend_size(layer), "white")
    pen = ImageDraw.Draw(image)
    for line, shade in enumerate(classes + others):
        top = _MARGIN + line * _LINE
        pen.rectangle((_MARGIN, top, _MARGIN + _SWATCH, top + _SWATCH), shade["colour"], "#999999")
        middle = (_MARGIN + _LINE, top + _SWATCH / 2)
        pen.text(middle, shade["label"][layer.language], "black", _FONT, anchor="lm")
    return image
