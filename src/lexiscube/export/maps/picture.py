"""A PNG for reports: a panel for each stratum, with its legend, by the method shown first.

A world file beside it places the first panel in the study's coordinates.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from PIL import Image, ImageColor, ImageDraw, ImageFont

from lexiscube.catalogue.descriptions import Dimension, Layer
from lexiscube.catalogue.palettes import CLASS_COLOURS, NO_VALUE_COLOURS
from lexiscube.catalogue.typeface import typeface
from lexiscube.catalogue.words import WORDS, number
from lexiscube.export.maps.areas import Areas, Grid

_INK, _FAINT_INK, _FRAME = "#1b1f23", "#57606a", "#d0d7de"
_SMALLEST_SIDE, _LARGEST_SIDE, _MOST_PIXELS = 720, 2400, 36_000_000
_MOST_PLACES = 12
_MOST_NAMES = 40


@dataclass(frozen=True)
class _Panel:
    layer: Layer
    rows: pa.Table
    classes: Dimension


@dataclass(frozen=True)
class _Layout:
    """The sizes, in pixels, that all the panels share."""

    scale: float
    """Pixels per cell: a whole number, or one over a whole number."""
    width: int
    height: int
    em: int

    @property
    def line(self) -> int:
        return round(1.4 * self.em)

    @property
    def panel_width(self) -> int:
        return max(self.width + 2 * self.em, 40 * self.em)

    @property
    def panel_height(self) -> int:
        return self.height + 2 * self.em + 7 * self.line


def write_png(areas: Areas, path: Path) -> None:
    language = areas.publication.language
    panels = list(_panels(areas))
    layout = _layout(areas, len(panels))
    em, margin = layout.em, 2 * layout.em
    n_across = 1 if len(panels) == 1 else 2 if len(panels) <= 8 else 4
    n_down = math.ceil(len(panels) / n_across)
    inner = n_across * (layout.panel_width + margin) - margin

    title_font, small = typeface(round(1.5 * em), "Semibold"), typeface(round(0.85 * em))
    title = _wrapped(areas.map.title[language], title_font, inner)
    footer = [line for text in _footer(areas, panels) for line in _wrapped(text, small, inner)]
    top = margin + len(title) * 2 * em + em
    bottom = top + n_down * layout.panel_height
    image = Image.new(
        "RGB", (inner + 2 * margin, bottom + (len(footer) + 1) * layout.line), "white"
    )
    draw = ImageDraw.Draw(image)
    for n, line in enumerate(title):
        draw.text((margin, margin + n * 2 * em), line, _INK, title_font)
    for n, line in enumerate(footer):
        draw.text((margin, bottom + n * layout.line), line, _FAINT_INK, small)

    places, origins = _places(areas), []
    for n, panel in enumerate(panels):
        left = margin + n % n_across * (layout.panel_width + margin)
        upper = top + n // n_across * layout.panel_height
        origins.append(_draw_panel(image, areas, panel, layout, places, left, upper))
    with path.open("wb") as file:
        image.save(file, "PNG", compress_level=3)
    _write_world_file(areas, layout, origins[0], path.with_suffix(".pgw"))


def _panels(areas: Areas) -> Iterator[_Panel]:
    seen = set()
    for layer, dataset in areas.layers:
        stratum = tuple(part.code for part in layer.stratum.values())
        if stratum not in seen:
            seen.add(stratum)
            yield from (_Panel(layer, dataset.rows, classes) for classes in areas.map.classes)


def _layout(areas: Areas, n_panels: int) -> _Layout:
    grid = areas.grid
    side = max(grid.width, grid.height)
    largest = min(_LARGEST_SIDE, math.isqrt(_MOST_PIXELS // n_panels))
    scale = math.ceil(_SMALLEST_SIDE / side) if side <= largest else 1 / math.ceil(side / largest)
    width, height = math.ceil(grid.width * scale), math.ceil(grid.height * scale)
    return _Layout(scale, width, height, em=max(18, round(max(width, height) / 56)))


def _draw_panel(
    image: Image.Image,
    areas: Areas,
    panel: _Panel,
    layout: _Layout,
    places: list[tuple[str, float, float]],
    left: int,
    top: int,
) -> tuple[int, int]:
    """Draw a heading, the map in a frame and the legend. Give the map's top left corner."""
    language, em = areas.publication.language, layout.em
    draw = ImageDraw.Draw(image)
    labels = [part.label[language] for part in panel.layer.parts]
    if areas.map.period and not panel.layer.period:
        labels.insert(-1, areas.map.period)
    heading = " · ".join(labels)
    draw.text((left, top), heading, _INK, typeface(em, "Semibold"))
    top += layout.line + em // 4
    right, bottom = left + layout.panel_width, top + layout.height + 2 * em
    draw.rectangle((left, top, right, bottom), outline=_FRAME)
    origin = (left + right - layout.width) // 2, top + em
    image.paste(_cells(areas, panel, layout), origin)
    _draw_places(draw, areas, layout, places, origin, (left, top, right, bottom))
    top = bottom + em // 2
    draw.text((left, top), panel.classes.label[language], _INK, typeface(em))
    _draw_scale_bar(draw, areas, layout, right, top)
    for n, (colour, label) in enumerate(_legend(areas, panel)):
        x = left + n // 3 * layout.panel_width // 3
        y = top + em // 4 + (1 + n % 3) * layout.line
        draw.rectangle((x, y + em // 8, x + em, y + em + em // 8), colour)
        draw.text((x + 1.4 * em, y), label, _INK, typeface(round(0.9 * em)))
    return origin


def _cells(areas: Areas, panel: _Panel, layout: _Layout) -> Image.Image:
    grid, rows = areas.grid, panel.rows
    colours = {**CLASS_COLOURS[panel.classes.name], **NO_VALUE_COLOURS}
    shown = pc.coalesce(rows[panel.classes.name], rows["status"])
    unclassed = list(colours).index("not_estimable")
    indices = pc.index_in(shown, pa.array(list(colours))).fill_null(unclassed).to_numpy()
    palette, size = ["white", *colours.values()], (layout.width, layout.height)
    if areas.outlines:
        return areas.outlines.choropleth(
            rows["area_id"], indices + 1, palette, _box(grid, layout), size
        )
    step = max(1, round(1 / layout.scale))
    down, across = grid.locate(rows)
    pixels = np.zeros((-(-grid.height // step), -(-grid.width // step)), dtype=np.uint8)
    pixels[down // step, across // step] = indices + 1
    cells = Image.fromarray(pixels)
    cells.putpalette([n for one in palette for n in ImageColor.getrgb(one)])
    cells = cells.resize(size, Image.Resampling.NEAREST)
    for rank, outlines in enumerate(areas.release.borders_of(areas.map)):
        cells = outlines.with_borders(cells, _box(grid, layout), 0.3 if rank else 0.8)
    return cells


def _box(grid: Grid, layout: _Layout) -> tuple[float, float, float, float]:
    size = grid.cell_size / layout.scale
    return grid.west, grid.north - layout.height * size, grid.west + layout.width * size, grid.north


def _legend(areas: Areas, panel: _Panel) -> Iterator[tuple[str, str]]:
    """Give the colour and label of each class. Fifths are shown by the values that they span."""
    language, rows, name = areas.publication.language, panel.rows, panel.classes.name
    measures = {f"{measure.name}_fifth": measure for measure in areas.map.measures}
    for category in panel.classes.categories:
        label = category.label[language]
        if measure := measures.get(name):
            span = pc.min_max(rows[measure.name].filter(pc.equal(rows[name], category.code)))
            ends = [end for end in span.as_py().values() if end is not None]
            texts = dict.fromkeys(number(end, measure.decimals, language) for end in ends)
            label = " \N{EN DASH} ".join(texts) or label
        yield CLASS_COLOURS[name][category.code], label
    present = rows["status"].unique().to_pylist()
    for status in areas.map.status.categories:
        if status.code in NO_VALUE_COLOURS and status.code in present:
            yield NO_VALUE_COLOURS[status.code], status.label[language]


def _places(areas: Areas) -> list[tuple[str, float, float]]:
    """Name the largest areas, so that readers know where they are."""
    if outlines := areas.outlines or next(iter(areas.release.borders_of(areas.map)), None):
        names, points = outlines.names[areas.publication.language], outlines.name_points
        # A picture of many areas is read for its pattern, which names would cover.
        most = _MOST_NAMES if len(names) <= _MOST_NAMES else _MOST_PLACES
        return [(names[at], *points[at]) for at in outlines.largest_first[:most]]
    places = areas.release.query(
        f"""
        select label_{areas.publication.language} as label, x, y
        from release._areas
        where level_position = (
            select min(level_position) from release._areas
            where level in (select level from release._areas group by level having count(*) > 1)
        )
        order by n_cells desc, code
        limit {_MOST_PLACES}
        """
    )
    return [(" ".join(one["label"].split()), one["x"], one["y"]) for one in places.to_pylist()]


def _draw_places(
    draw: ImageDraw.ImageDraw,
    areas: Areas,
    layout: _Layout,
    places: list[tuple[str, float, float]],
    origin: tuple[int, int],
    frame: tuple[int, int, int, int],
) -> None:
    grid, font = areas.grid, typeface(round(0.8 * layout.em), "Semibold")
    per_metre = layout.scale / grid.cell_size
    drawn: list[tuple[float, float, float, float]] = []
    for label, x, y in places:
        at = origin[0] + (x - grid.west) * per_metre, origin[1] + (grid.north - y) * per_metre
        left, top, right, bottom = box = draw.textbbox(at, label, font, anchor="mm")
        is_inside = frame[0] < left and frame[1] < top and right < frame[2] and bottom < frame[3]
        is_clear = all(right < b[0] or b[2] < left or bottom < b[1] or b[3] < top for b in drawn)
        if is_inside and is_clear:
            halo = layout.em // 9
            draw.text(at, label, _INK, font, "mm", stroke_width=halo, stroke_fill="white")
            drawn.append(box)


def _draw_scale_bar(
    draw: ImageDraw.ImageDraw, areas: Areas, layout: _Layout, right: int, top: int
) -> None:
    per_metre, em = layout.scale / areas.grid.cell_size, layout.em
    room = layout.panel_width / 5 / per_metre
    power = 10 ** math.floor(math.log10(room))
    metres = max(n * power for n in (1, 2, 5) if n * power <= room)
    left, middle = right - round(metres * per_metre), top + 2 * em // 3
    draw.rectangle((left, middle - em // 9, right, middle + em // 9), _FAINT_INK)
    label = f"{metres / 1000:g} km" if metres >= 1000 else f"{metres:g} m"
    draw.text((left - em // 2, middle), label, _FAINT_INK, typeface(round(0.85 * em)), "rm")


def _footer(areas: Areas, panels: list[_Panel]) -> list[str]:
    publication = areas.publication
    language = publication.language
    source = f"{WORDS['source'][language]}: {publication.source[language]}"
    notes = areas.notes_on(list(dict.fromkeys(panel.layer.method.code for panel in panels)))
    return [
        " ".join(note[language] for note in notes),
        " · ".join(
            filter(None, (source, areas.outlines.crs if areas.outlines else publication.crs))
        ),
    ]


def _write_world_file(areas: Areas, layout: _Layout, origin: tuple[int, int], path: Path) -> None:
    """Give the size of a pixel, and the centre of the image's top left one."""
    grid = areas.grid
    size = grid.cell_size / layout.scale
    x, y = grid.west - (origin[0] - 0.5) * size, grid.north + (origin[1] - 0.5) * size
    path.write_bytes("".join(f"{term!r}\n" for term in (size, 0.0, 0.0, -size, x, y)).encode())


def _wrapped(text: str, font: ImageFont.FreeTypeFont, width: int) -> list[str]:
    lines = [""]
    for piece in text.split():
        if lines[-1] and font.getlength(f"{lines[-1]} {piece}") > width:
            lines.append("")
        lines[-1] = f"{lines[-1]} {piece}".lstrip()
    return lines
