"""A map's census shares for the viewer. They are worked out from the released counts alone."""

import numpy as np
import pandas as pd

from lexiscube.catalogue.describing import catalogue_rows
from lexiscube.catalogue.descriptions import TOTAL, WITHHELD, Map
from lexiscube.catalogue.release import Release
from lexiscube.pages.data_files import Json

IS_WITHHELD = -1


def context_data(release: Release, map_: Map, area_ids: list[str]) -> list[Json]:
    """Give each variable's people by area, and its categories' whole percentages of them."""
    tables = {table.name: table for table in release.tables}
    uses = catalogue_rows(release.connection, "release", "_map_contexts")
    found = []
    for table in (tables[use["table_name"]] for use in uses if use["map"] == map_.name):
        area, variable = table.dimensions
        cells = release.cells(table).to_pandas()
        cells["n_people"] = cells["n_people"].mask(cells["status"] == WITHHELD, IS_WITHHELD)
        counts = cells.pivot(index=area.name, columns=variable.name, values="n_people")
        counts = counts.reindex(index=area_ids, columns=variable.codes).fillna(0)
        categories = [each for each in variable.categories if not each.is_total]
        total = counts[TOTAL].to_numpy(float)
        found.append(
            {
                "label": variable.label,
                "period": table.period,
                "n_people": total.round().astype(int).tolist(),
                "categories": [
                    {"label": each.label, "shares": _shares(counts[each.code], total)}
                    for each in categories
                ],
            }
        )
    return found


def _shares(counts: "pd.Series[float]", total: np.typing.NDArray[np.float64]) -> list[int]:
    # Noise can make a part exceed its total, and rounding must make no share a zero.
    exact: pd.Series[float] = 100 * counts / np.maximum(total, 1)
    shares = exact.round().clip(1, 100).where(counts > 0, 0)
    return list(shares.mask((counts < 0) | (total <= 0), IS_WITHHELD).astype(int).tolist())
