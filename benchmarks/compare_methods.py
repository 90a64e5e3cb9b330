"""Compare the small-area methods on known truth: the tables and picture of comparing-methods.md.

python benchmarks/compare_methods.py [PICTURE.png]
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.colors import ListedColormap, LogNorm
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from lexiscube.small_area.arrays import Estimate, Floats, Mask
from lexiscube.small_area.clusters import impute_rates, smooth_rates
from lexiscube.small_area.local import local_bootstrap, local_eb
from lexiscube.small_area.spatial import spatial_fertility, spatial_ratios
from lexiscube.study.maps import Clusters, Neighbourhood

sys.path.append(str(Path(__file__).parents[1] / "tests" / "python"))
import known_maps as known

N_SEEDS, N_CELLS, MEAN_EXPECTED, N_SPOTS = 10, 5000, 6, 8
FIELDS = ("no differences", "smooth", "hot spots")
VERDICTS = {"called low": "#2166ac", "not called different": "#dddddd", "called high": "#b2182b"}
Scores = dict[str, object]


def true_ratios(region: Any, field: str, rng: np.random.Generator) -> Floats:
    ratios = np.ones(len(region))
    if field == "smooth":
        ratios = known.smooth(region, rng) * rng.lognormal(0, 0.08, len(region))
    if field == "hot spots":
        ratios += 2 * known.squares(region, N_SPOTS, rng)
    return ratios / float(np.average(ratios, weights=region.expected))


def estimate_ratios(region: Any, truth: Floats, rng: np.random.Generator) -> dict[str, Any]:
    observed = known.events(region, truth, rng)
    expected = region.expected * observed.sum() / region.expected.sum()
    neighbours = region.geography.neighbours(observed, Neighbourhood())
    return {
        "observed / expected": without_interval(observed / expected),
        "local_eb": without_interval(local_eb(observed, expected, neighbours)),
        "local_bootstrap": local_bootstrap(observed, expected, neighbours, rng),
        "spatial_model": spatial_ratios(observed, expected, region.geography),
    }


def without_interval(values: Floats) -> Estimate:
    return Estimate(values, *np.full((2, len(values)), np.nan))


def percent(holds: Mask, among: Mask) -> float:
    return 100 * float(holds[among].mean()) if among.any() else np.nan


def ratio_scores(region: Any, rng: np.random.Generator) -> Iterator[Scores]:
    for field in FIELDS:
        truth = true_ratios(region, field, rng)
        for method, found in estimate_ratios(region, truth, rng).items():
            has_interval, covers = np.isfinite(found.low), known.covers(found, truth)
            in_spots = has_interval & (truth > 2) & (field == "hot spots")
            yield {
                "truth": field,
                "method": method,
                "error": known.error(found.value, truth),
                "covered, %": percent(covers, has_interval),
                "called different, %": percent(known.is_flagged(found), has_interval),
                "hot cells found, %": percent(found.low > 1, in_spots),
                "hot cells covered, %": percent(covers, in_spots),
            }


def fertility_scores(region: Any, rng: np.random.Generator) -> Iterator[Scores]:
    tfr = 1.5 * known.smooth(region, rng, spread=0.17) * rng.lognormal(0, 0.05, len(region))
    peak_age = 31 + 1.3 * known.waves(region, 5, rng)
    births, exposure, mean_age = known.births(region, tfr, peak_age, rng)
    smoothed = smooth_rates(births, exposure, region.geography, Neighbourhood(), rng)
    rates = impute_rates(smoothed, np.diff(known.AGE_BREAKS), 10, Clusters(), rng).rates
    local = (5 * rates.sum(axis=1), rates @ known.MIDPOINTS / rates.sum(axis=1))
    model = spatial_fertility(births, exposure, known.AGE_BREAKS, region.geography)
    for measure, truth, values, modelled in (
        ("TFR", tfr, local[0], model.tfr),
        ("mean age", mean_age, local[1], model.mean_age),
    ):
        methods = {"local_bootstrap": without_interval(values), "spatial_model": modelled}
        for method, found in methods.items():
            yield {
                "truth": measure,
                "method": method,
                "estimated, %": 100 * np.isfinite(found.value).mean(),
                "error": known.error(found.value, truth),
                "covered, %": percent(known.covers(found, truth), np.isfinite(found.low)),
            }


def print_table(scores: list[Scores]) -> None:
    """Print the means over the seeds as Markdown."""
    means = pd.DataFrame(scores).groupby(["truth", "method"], sort=False).mean()
    rows = [["truth", "method", *means.columns], ["---"] * (2 + len(means.columns))]
    for keys, values in zip(means.index, means.to_numpy(), strict=True):
        figures = (
            "" if np.isnan(value) else f"{value:.{2 if name == 'error' else 1}f}"
            for name, value in zip(means.columns, values, strict=True)
        )
        rows.append([*keys, *figures])
    print(*(f"| {' | '.join(row)} |" for row in rows), "", sep="\n")


def draw(path: Path) -> None:
    rng = np.random.default_rng(0)
    region = known.towns(N_CELLS, MEAN_EXPECTED, rng)
    columns, rows = (
        ((region.xy - region.xy.min(axis=0)) // region.geography.cell_size).astype(int).T
    )
    figure = Figure(figsize=(15, 6.6), layout="constrained")
    of_ratios = {"cmap": "RdBu_r", "norm": LogNorm(0.4, 2.5, clip=True)}
    of_verdicts = {"cmap": ListedColormap(list(VERDICTS.values())), "vmin": -1, "vmax": 1}

    grid = figure.subplots(len(FIELDS), 6)
    for field, panels in zip(FIELDS, grid, strict=True):
        truth = true_ratios(region, field, rng)
        found = estimate_ratios(region, truth, rng)
        layers: list[tuple[str, Floats, dict[str, Any]]] = [("truth", truth, of_ratios)]
        for method in ("local_eb", "local_bootstrap", "spatial_model"):
            layers.append((method, found[method].value.clip(min=0.01), of_ratios))
        for method in ("local_bootstrap", "spatial_model"):
            verdicts = (found[method].low > 1) * 1.0 - (found[method].high < 1)
            layers.append((f"{method}: verdicts", verdicts, of_verdicts))
        for panel, (title, values, colours) in zip(panels, layers, strict=True):
            image = np.full((rows.max() + 1, columns.max() + 1), np.nan)
            image[rows, columns] = values
            panel.imshow(
                np.ma.masked_invalid(image), origin="lower", interpolation="nearest", **colours
            )
            panel.set(xticks=[], yticks=[], title=title if field == FIELDS[0] else "")
            panel.set_facecolor("#9a9a9a" if colours is of_ratios else "white")
        panels[0].set_ylabel(field, fontsize=12)

    bar = figure.colorbar(grid[0, 0].images[0], ax=grid, location="bottom", shrink=0.3)
    bar.set_ticks([0.5, 0.7, 1, 1.4, 2], labels=["0.5", "0.7", "ratio 1", "1.4", "2"])
    bar.minorticks_off()
    swatches = [Patch(color=colour, label=label) for label, colour in VERDICTS.items()]
    figure.legend(handles=swatches, loc="lower right", ncols=3, frameon=False)
    figure.savefig(path, dpi=110)


def main() -> None:
    for score in (ratio_scores, fertility_scores):
        scores: list[Scores] = []
        for seed in range(N_SEEDS):
            rng = np.random.default_rng(seed)
            scores += score(known.towns(N_CELLS, MEAN_EXPECTED, rng), rng)
        print_table(scores)
    if len(sys.argv) > 1:
        draw(Path(sys.argv[1]))


if __name__ == "__main__":
    main()
