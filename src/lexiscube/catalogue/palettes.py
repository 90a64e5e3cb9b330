"""The colours of the maps' classes, for the PNG files, the pages and the WMS alike.

They are ColorBrewer's (Cynthia Brewer, Pennsylvania State University), among those that it rates
safe for colour-blind readers.
"""

from collections.abc import Mapping

FIFTHS = ("1", "2", "3", "4", "5")

CLASS_COLOURS: Mapping[str, Mapping[str, str]] = {
    # RdYlBu, its middle a little darker to tell an average cell from empty land.
    "class": {
        "low": "#2c7bb6",
        "moderately_low": "#abd9e9",
        "average": "#f5eeb8",
        "moderately_high": "#fdae61",
        "high": "#d7191c",
    },
    # YlGnBu and RdPu, without their lightest step.
    "tfr_fifth": dict(
        zip(FIFTHS, ("#c7e9b4", "#7fcdbb", "#41b6c4", "#2c7fb8", "#253494"), strict=True)
    ),
    "mean_age_fifth": dict(
        zip(FIFTHS, ("#fcc5c0", "#fa9fb5", "#f768a1", "#c51b8a", "#7a0177"), strict=True)
    ),
}
"""By class column, then by the class's code, from low to high."""

NO_VALUE_COLOURS: Mapping[str, str] = {"not_estimable": "#e4e4e4", "withheld": "#bdbdbd"}
"""By status, for inhabited cells that have no class."""
