"""The release's maps as WMS layers, read from the same data files as the map page."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from lexiscube.catalogue.words import WORDS
from lexiscube.pages.data_files import DATA, Json, read_data
from lexiscube.server.files import released_file


@lru_cache(maxsize=24)
def _read(path: Path, version: tuple[int, int]) -> Any:
    """Read a file once for each ``version`` of it."""
    return read_data(path)


@lru_cache(maxsize=8)
def _outlines(path: Path, version: tuple[int, int]) -> tuple[Json, Any]:
    from lexiscube.pages.outline_data import read_outlines

    data = read_data(path)
    return data, read_outlines(data)


def _version(folder: Path, name: str) -> tuple[Path, tuple[int, int]]:
    path = released_file(folder, f"{DATA}/{name}")
    status = path.stat()
    return path, (status.st_ino, status.st_mtime_ns)


def _load(folder: Path, name: str) -> Json:
    data: Json = _read(*_version(folder, name))
    return data


@dataclass(frozen=True)
class Layer:
    """One indicator of a map, for one stratum and method."""

    folder: Path
    language: str
    entry: Json
    indicator: Json
    stratum: Json
    source: str

    @property
    def name(self) -> str:
        return ".".join(part["name"] for part in (self.entry, self.indicator, self.stratum))

    @property
    def title(self) -> str:
        parts = (self.indicator, *map(self.stratum.get, ("sex", "age_band", "method")))
        *labels, method = (part["label"][self.language] for part in parts if part)
        return ", ".join([*labels, *filter(None, [self.period]), method])

    # Releases of earlier versions lack the period of a whole map, and the explanations.
    @property
    def period(self) -> str | None:
        own = self.stratum["period"]
        period: str | None = own["label"][self.language] if own else self.entry.get("period")
        return period

    @property
    def abstract(self) -> str:
        """What the layer shows and how to read it, then its notes and source."""
        explained = (self.indicator.get(key) for key in ("definition", "note"))
        texts = [*explained, self.stratum.get("note"), *self.entry["notes"]]
        return " ".join([*(text[self.language] for text in texts if text), self.credit])

    @property
    def credit(self) -> str:
        return f"{WORDS['source'][self.language]}: {self.source}"

    @property
    def cells(self) -> Json:
        return _load(self.folder, self.entry["file"])

    @property
    def levels(self) -> list[tuple[Json, Any]]:
        """The outlines of its areas, or those to draw over its cells: their data and shapes."""
        return [_outlines(*_version(self.folder, name)) for name in self.entry.get("levels", [])]

    @property
    def shades(self) -> list[int | None]:
        """For each cell, its place in the legend; None for a cell that this layer lacks."""
        shades: Json = _load(self.folder, self.stratum["file"])["shades"]
        return list(shades[self.indicator["name"]])

    @property
    def legend(self) -> list[Json]:
        return list(self.indicator["legend"])

    def properties(self, cell: int) -> Json:
        """Give everything that the release says of one cell."""
        data = _load(self.folder, self.stratum["file"])
        shade = self.legend[data["shades"][self.indicator["name"]][cell]]
        code, names = self.cells["ids"][cell], {}
        if not self.cells["cell_size"]:
            for level, _ in self.levels:
                names["name"] = level["names"][self.language][level["codes"].index(code)]
        return {
            "area_id": code,
            **names,
            **{name: values[cell] for name, values in data["values"].items()},
            "class": shade["code"] if shade["has_value"] else None,
            "label": shade["label"][self.language],
            "status": data["statuses"][data["status"][cell]],
            "period": self.period,
            "unit": self.indicator["unit"][self.language],
            "source": self.source,
        }


@dataclass(frozen=True)
class Service:
    title: str
    source: str
    language: str
    own_crs: str
    """The study's coordinate system. Without one it is empty, and no map is offered."""
    maps: list[list[Layer]]
    """The layers of each map that can be placed on the Earth."""

    @property
    def layers(self) -> dict[str, Layer]:
        return {layer.name: layer for layers in self.maps for layer in layers}


def load_service(folder: Path) -> Service:
    index = _load(folder, "maps.js")
    language = index["language"]
    title, source = index["title"][language], index["source"][language]
    maps = [
        [
            Layer(folder, language, entry, indicator, stratum, source)
            for indicator in entry["indicators"]
            for stratum in entry["layers"]
        ]
        for entry in index["entries"]
        if index["crs"] and entry["bounds"]
    ]
    return Service(title, source, language, index["crs"] or "", maps)
