"""A released map as the viewer and the WMS load it: one file of cells, and one for each layer."""

from pathlib import Path

import numpy as np
import pandas as pd

from lexiscube.catalogue.descriptions import TOTAL, Category, Dimension, Layer, Map
from lexiscube.catalogue.meanings import class_note, classed_measure, map_definition, method_note
from lexiscube.catalogue.palettes import CLASS_COLOURS, FIFTHS, NO_VALUE_COLOURS
from lexiscube.catalogue.release import Release
from lexiscube.pages.context_data import context_data
from lexiscube.pages.data_files import Json, as_numbers, outlines_file, write_data
from lexiscube.pages.places import Places
from lexiscube.pages.table_data import main_measures
from lexiscube.pages.words import all_words

LAYER_KEYS = ("sex", "period", "age_band", "method")
_STATUSES = ["estimated", "imputed", "not_estimable", "withheld"]
_MIDDLE_CLASS_FIRST = [2, 1, 3, 0, 4]


def write_map(release: Release, map_: Map, places: Places | None, folder: Path) -> Json:
    """Write the map's data files, and return its entry in the list of maps."""
    tables = [release.areas(map_, layer).to_pandas().set_index("area_id") for layer in map_.layers]
    points = pd.concat([table[["x", "y"]] for table in tables]).groupby("area_id").first()
    centres = points.to_numpy(float)
    outlines, borders = release.outlines_of(map_), release.borders_of(map_)
    place: list[list[int]] = []
    if outlines:
        at = pd.Index(outlines.codes).get_indexer(points.index)
        centres = np.where(at[:, np.newaxis] < 0, np.nan, outlines.name_points[at].round())
    elif borders:
        place = [[at] if at >= 0 else [] for at in borders[-1].holders(centres).tolist()]
    elif places:
        place = places.areas_at(centres, map_.cell_size)
    # A map from a file of counts may lie somewhere else than the study's buildings.
    has_places = any(place)
    levels = [outlines] if outlines else borders * has_places
    cells = {
        "cell_size": map_.cell_size,
        "ids": points.index.tolist(),
        "x": as_numbers(centres[:, 0]),
        "y": as_numbers(centres[:, 1]),
        "place": place if has_places else None,
        "context": context_data(release, map_, points.index.tolist()),
    }
    curves = release.query("from release._map_curves where map = ?", [map_.name]).to_pandas()
    layers = []
    for layer, table in zip(map_.layers, tables, strict=True):
        data = _layer_data(map_, table.reindex(points.index))
        # The curves belong to the method that puts areas into clusters.
        has_clusters = "cluster" in table and table["cluster"].notna().any()
        data["curves"] = _curves_data(curves, layer) if has_clusters else None
        file = write_data(folder, f"maps/{map_.name}/{layer.name}", data)
        parts = {key: _part_data(getattr(layer, key)) for key in LAYER_KEYS}
        note = method_note(map_, layer.method.code)
        layers.append({"name": layer.name, "file": file, "note": note, **parts})

    measures = {
        measure["name"]: measure | {"definition": map_definition(map_, measure["name"])}
        for measure in main_measures(map_.measures, map_.event)
    }
    indicators = [
        {**measures.pop(classed_measure(classes.name)), **_legend_data(classes, map_.status)}
        for classes in map_.classes
    ]
    return {
        "name": map_.name,
        "title": map_.title,
        "period": map_.period,
        "notes": map_.notes + release.publication.notes,
        "file": write_data(folder, f"maps/{map_.name}/cells", cells),
        "bounds": outlines.bounds
        if outlines
        else _bounds(pd.DataFrame(centres).dropna(), map_.cell_size),
        "has_places": has_places or bool(outlines),
        "levels": [outlines_file(each.level) for each in levels],
        "indicators": indicators,
        "extras": list(measures.values()),
        "layers": layers,
    }


def table_maps(release: Release) -> list[Json]:
    """List the tables that the viewer can map, once for each dimension that has outlines."""
    palette = {**CLASS_COLOURS["tfr_fifth"], **NO_VALUE_COLOURS}
    labels = all_words()
    legend = [
        {
            "code": code,
            "label": labels[f"shade_{code}"],
            "colour": colour,
            "has_value": code in FIFTHS,
        }
        for code, colour in palette.items()
    ]
    entries = []
    for table in release.tables:
        found = [(x, own) for x in table.dimensions if (own := release.outlines_of(table, x.name))]
        entries += [
            {
                "name": f"table.{table.name}" + f".{dimension.name}" * (len(found) > 1),
                "title": {
                    language: text + f" ({dimension.label[language]})" * (len(found) > 1)
                    for language, text in table.title.items()
                },
                "period": table.period,
                "table": table.name,
                "file": f"tables/{table.name}.js",
                "dimension": dimension.name,
                "bounds": outlines.bounds,
                "has_places": True,
                "levels": [outlines_file(outlines.level)],
                "legend": legend,
                "note": class_note("tfr_fifth"),
            }
            for dimension, outlines in found
        ]
    return entries


def _part_data(part: Category | None) -> Json | None:
    return {"code": part.code, "label": part.label} if part else None


def _bounds(centres: pd.DataFrame, cell_size: int | None) -> list[float] | None:
    if centres.empty:
        return None
    # Dots have no size on the ground, so they get a margin.
    margin = cell_size / 2 if cell_size else max(np.ptp(centres, axis=0).max() / 20, 1)
    return [*(centres.min() - margin), *(centres.max() + margin)]


def _legend_data(classes: Dimension, status: Dimension) -> Json:
    colours = CLASS_COLOURS[classes.name]
    labels = {category.code: category.label for category in status.categories}
    with_value = [
        {"code": each.code, "label": each.label, "colour": colours[each.code], "has_value": True}
        for each in classes.categories
    ]
    without = [
        {"code": code, "label": labels[code], "colour": colour, "has_value": False}
        for code, colour in NO_VALUE_COLOURS.items()
    ]
    legend = with_value + without
    return {
        "legend": legend,
        "note": class_note(classes.name),
        "paint_order": [*range(len(with_value), len(legend)), *_MIDDLE_CLASS_FIRST],
    }


def _positions(column: "pd.Series[str]", codes: list[str]) -> list[float | None]:
    places = column.map({code: float(at) for at, code in enumerate(codes)})
    return as_numbers(np.asarray(places, dtype=np.float64))


def _layer_data(map_: Map, table: pd.DataFrame) -> Json:
    """Pack one layer, whose rows are in the order of the map's cells; null where it lacks one."""
    is_withheld = table["status"] == "withheld"
    unclassed = table["status"].where(is_withheld | table["status"].isna(), "not_estimable")
    return {
        "statuses": _STATUSES,
        "status": _positions(table["status"], _STATUSES),
        "values": {m.name: as_numbers(table[m.name].to_numpy(float)) for m in map_.measures},
        "shades": {
            classed_measure(classes.name): _positions(
                table[classes.name].fillna(unclassed), [*classes.codes, *NO_VALUE_COLOURS]
            )
            for classes in map_.classes
        },
    }


def _curves_data(curves: pd.DataFrame, layer: Layer) -> Json | None:
    """Arrange the stratum's reference curves by cluster, percentile and age."""
    sex, period = (part.code if part else TOTAL for part in (layer.sex, layer.period))
    own = curves[(curves["sex"] == sex) & (curves["period"] == period)]
    if own.empty:
        return None
    rates = own.set_index(["cluster", "percentile", "age"])["rate_per_1000"].unstack("age")
    percentiles = rates.index.unique("percentile")
    return {
        "ages": rates.columns.tolist(),
        "percentiles": as_numbers(percentiles.to_numpy(float)),
        "clusters": [
            {"cluster": cluster, "curves": [as_numbers(row) for row in levels.to_numpy(float)]}
            for cluster, levels in rates.groupby("cluster")
        ],
    }
