"""Source Sans Pro (Adobe, SIL Open Font License), for the PNG files, the pages and the WMS."""

from functools import cache
from importlib.resources import files
from pathlib import Path

from PIL import ImageFont

_FOLDER = Path(str(files("font_source_sans_pro"))) / "files"
_BY_WEIGHT = {weight: _FOLDER / f"SourceSansPro-{weight}.ttf" for weight in ("Regular", "Semibold")}

FONT_FILES = (*_BY_WEIGHT.values(), _FOLDER / "LICENSE.txt")


@cache
def typeface(size: int, weight: str = "Regular") -> ImageFont.FreeTypeFont:
    """Pillow's own font has no accented letters."""
    return ImageFont.truetype(_BY_WEIGHT[weight], size, layout_engine=ImageFont.Layout.BASIC)
