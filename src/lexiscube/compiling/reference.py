"""The models that bring a cube's `reference_rates` to its cells."""

from collections.abc import Iterator

from lexiscube.compiling.cubes import cells_of, one_row_per
from lexiscube.compiling.model import Model
from lexiscube.compiling.rendering import render
from lexiscube.plan import Plan
from lexiscube.plan.indicators.ratios import strata


def reference_models(plan: Plan) -> Iterator[Model]:
    released = {each.name: each for each in plan.released.cubes}
    for reference in plan.references:
        cube, names = reference.cube, strata(reference.cube)
        rates = f"mean_rates__{cube.name}"
        yield Model(
            rates,
            "indicators",
            f"The mean reference rate over the time of {cube.name}: {one_row_per(names)}. `fault` "
            "names the first time that has no rate, or several.",
            render("mean_rates", reference=reference, strata=names),
            tests={"has_no_fault": {}},
            meta={"grain_tested_by": f"indicators__{cube.name}_ratios"},
        )
        if cube.name in released:
            own = released[cube.name]
            axes = [each for each in own.axes if each.dimension in names]
            yield Model(
                f"released_rates__{cube.name}",
                "disclosure",
                f"That rate, to four digits: one row per released cell and total of {cube.name}.",
                render(
                    "released_rates",
                    cube=cube,
                    released=own,
                    cells=cells_of(cube),
                    axes=axes,
                    rates=rates,
                ),
                meta={
                    "grain_tested_by": f"release__{cube.name}_reference_rates",
                    "reads": ["released.rules"],
                },
            )
