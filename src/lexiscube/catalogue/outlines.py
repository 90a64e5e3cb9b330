"""The released outlines of one kind of area. Import this late: it loads shapely."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import shapely
from numpy.typing import NDArray
from PIL import Image, ImageColor

from lexiscube.catalogue.descriptions import Publication, Text
from lexiscube.geometry.drawing import NO_AREA, areas_in_pixels, draw_borders, simplified
from lexiscube.geometry.shapes import Shapes, holders, projected

Box = tuple[float, float, float, float]
Size = tuple[int, int]

FILE_VERTICES = 2_000_000
"""Up to this many, a GeoPackage or shapefile has the outlines as they were read."""
PICTURE_VERTICES, PICTURE_VERTICES_PER_AREA = 150_000, 40


@dataclass(frozen=True)
class Outlines:
    level: str
    label: Text
    crs: str
    codes: list[str]
    names: dict[str, list[str]]
    """By language."""
    shapes: Shapes
    _last_pixels: dict[tuple[Box, Size], NDArray[np.int32]] = field(default_factory=dict)

    def positions(self, codes: pa.ChunkedArray) -> pa.ChunkedArray:
        """Null for a code with no outline."""
        return pc.index_in(codes, pa.array(self.codes, pa.string()))

    def holders(self, points: NDArray[np.float64]) -> NDArray[np.intp]:
        return holders(self.shapes, points)

    @cached_property
    def bounds(self) -> list[float]:
        return list(shapely.total_bounds(self.shapes).tolist())

    @cached_property
    def for_files(self) -> pa.Array:
        """As well-known binary, all of one type."""
        shapes = self.shapes
        if shapely.get_num_coordinates(shapes).sum() > FILE_VERTICES:
            shapes = simplified(shapes, FILE_VERTICES)
        parts, owners = shapely.get_parts(shapes, return_index=True)
        return pa.array(shapely.to_wkb(shapely.multipolygons(parts, indices=owners)), pa.binary())

    @cached_property
    def for_pictures(self) -> Shapes:
        most = max(PICTURE_VERTICES, PICTURE_VERTICES_PER_AREA * len(self.codes))
        return simplified(self.shapes, most)

    @cached_property
    def name_points(self) -> NDArray[np.float64]:
        """Where to write each name: at the centre, unless that lies outside its area."""
        shapes = self.for_pictures
        centres = shapely.centroid(shapes)
        is_outside = ~shapely.contains(shapes, centres)
        centres[is_outside] = shapely.point_on_surface(shapes[is_outside])
        return np.asarray(shapely.get_coordinates(centres))

    def choropleth(
        self,
        codes: pa.ChunkedArray,
        shades: NDArray[np.int32],
        palette: list[str],
        box: Box,
        size: Size,
    ) -> Image.Image:
        """Paint each of ``codes`` in its shade of the palette, and all else in the first."""
        positions = self.positions(codes).fill_null(NO_AREA).to_numpy()
        by_area = np.zeros(len(self.codes) + 1, np.uint8)
        by_area[positions[positions != NO_AREA]] = shades[positions != NO_AREA]
        colours = np.array([ImageColor.getcolor(each, "RGBA") for each in palette], np.uint8)
        pixels = self._pixels(box, (2 * size[0], 2 * size[1]))
        image = Image.fromarray(colours[by_area][pixels])
        draw_borders(image, pixels, 1)
        return image.reduce(2)

    def with_borders(self, image: Image.Image, box: Box, opacity: float) -> Image.Image:
        image = image.convert("RGBA")
        draw_borders(image, self._pixels(box, image.size), opacity)
        return image

    def _pixels(self, box: Box, size: Size) -> NDArray[np.int32]:
        """The panels of one picture have the same pixels."""
        if (box, size) not in self._last_pixels:
            self._last_pixels.clear()
            self._last_pixels[box, size] = areas_in_pixels(self.for_pictures, box, *size)
        return self._last_pixels[box, size]

    @cached_property
    def largest_first(self) -> list[int]:
        return list(np.argsort(-shapely.area(self.shapes), kind="stable").tolist())


def load_outlines(rows: pa.Table, publication: Publication) -> dict[str, Outlines]:
    """Read ``release._outlines``, into the release's coordinate system if it has one."""
    levels = []
    for level in rows["level"].unique().to_pylist():
        own = rows.filter(pc.equal(rows["level"], level))
        [first] = own.slice(0, 1).to_pylist()
        crs = publication.crs or first["crs"]
        names = {key: own[f"label_{key}"].to_pylist() for key in publication.languages}
        outlines = Outlines(
            level=level,
            label={language: first[f"level_{language}"] for language in publication.languages},
            crs=crs,
            codes=own["code"].to_pylist(),
            names={key: [" ".join(x.split()) for x in texts] for key, texts in names.items()},
            shapes=projected(shapely.from_wkb(own["outline"].to_numpy()), first["crs"], crs),
        )
        levels.append(outlines)
    return {each.level: each for each in sorted(levels, key=lambda x: (len(x.codes), x.level))}
