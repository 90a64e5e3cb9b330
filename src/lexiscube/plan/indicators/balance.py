"""The balance: what turns each year's stock into the next."""

from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.indicators.declaration import Design, Indicator, Unsuited, all_but
from lexiscube.plan.measures import both
from lexiscube.plan.stocks import FLOWS, StockCube, people
from lexiscube.study.cubes import Cube

MEASURES = [
    people("n_start", "The people at the year's count", "People at the start", "Población inicial"),
    *FLOWS,
    people("n_end", "The people at the next count", "People at the end", "Población final"),
]


def _design(_: Cube, cube: CubePlan) -> Design:
    if not isinstance(cube, StockCube):
        raise Unsuited("needs a cube of stocks. In place of `event`, write:\n    stock: 01-01")
    ages = cube.scales.get("age")
    if ages and (ages.kept or not ages.open or (ages.breaks and ages.breaks[0] > 0)):
        raise Unsuited(
            "needs every age, since people would grow into the cube or out of it. Start `ages` at "
            "0 and leave the last group open, or choose people by cohort."
        )
    years = [year for year in cube.years if year + 1 in cube.years]
    if not years:
        raise Unsuited("needs the stocks of two years in a row. Widen the window or `periods`.")
    return Design(
        strata=all_but(cube, "age", "period"),
        within=["period"],
        arguments={"years": years},
        measures=MEASURES,
        released=[each.name for each in MEASURES],
        kept=["period"],
        untotalled=["period"],
        notes=["balance"],
        years=years,
        tests={"closes": {}},
    )


BALANCE = Indicator(
    "balance",
    suffix="_balance",
    heading=both("Balance of the population", "Balance de la población"),
    design=_design,
)
