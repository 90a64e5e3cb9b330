"""A layer's legend as a picture, for QGIS's list of layers."""

import math
import textwrap

from PIL import Image, ImageDraw

from lexiscube.catalogue.typeface import typeface
from lexiscube.server.layers import Layer

_FONT = typeface(14)
_LINE, _SWATCH, _MARGIN = 22, 16, 4
_LONGEST_LINE = 36


def _captions(layer: Layer) -> list[str]:
    """A legend ends up in printed maps, so it says what it is of, when and from whom."""
    label, unit = (layer.indicator[key][layer.language] for key in ("label", "unit"))
    texts = (f"{label} ({unit})", layer.period or "", layer.credit)
    return [line for text in texts for line in textwrap.wrap(text, _LONGEST_LINE)]


def legend_size(layer: Layer) -> tuple[int, int]:
    labels, captions = [shade["label"][layer.language] for shade in layer.legend], _captions(layer)
    longest = max(map(_FONT.getlength, labels + captions))
    return math.ceil(longest) + _LINE + 2 * _MARGIN, len(labels + captions) * _LINE + _MARGIN


def draw_legend(layer: Layer) -> Image.Image:
    """List the classes from high to low, then the cells that have none, then the captions."""
    classes = [shade for shade in reversed(layer.legend) if shade["has_value"]]
    others = [shade for shade in layer.legend if not shade["has_value"]]
    image = Image.new("RGB", legend_size(layer), "white")
    pen = ImageDraw.Draw(image)
    for line, shade in enumerate(classes + others):
        top = _MARGIN + line * _LINE
        pen.rectangle((_MARGIN, top, _MARGIN + _SWATCH, top + _SWATCH), shade["colour"], "#999999")
        middle = (_MARGIN + _LINE, top + _SWATCH / 2)
        pen.text(middle, shade["label"][layer.language], "black", _FONT, anchor="lm")
    for line, caption in enumerate(_captions(layer), len(layer.legend)):
        middle = (_MARGIN, _MARGIN + line * _LINE + _SWATCH / 2)
        pen.text(middle, caption, "#566170", _FONT, anchor="lm")
    return image
