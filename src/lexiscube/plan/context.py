"""A map's context: for each variable, a cube of the people that a census counted in its areas."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from lexiscube.errors import Refusal, suggestion
from lexiscube.plan.dimensions import Dimension, Dimensions, fold
from lexiscube.plan.measures import both
from lexiscube.plan.stocks import N_PEOPLE, Stock, StockCube
from lexiscube.readers import Reading, covariate_column
from lexiscube.readers.names import plain
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.maps import Map
from lexiscube.study.stocks import STOCK


@dataclass(frozen=True, kw_only=True)
class CensusCube(StockCube):
    """It is by an area and then a variable, and is protected and released as any stock is."""

    census_date: str

    @property
    def area(self) -> Dimension:
        return self.dimensions[0]

    @property
    def variable(self) -> Dimension:
        return self.dimensions[1]


def plan_context(
    key: str, given: Map, area_name: str, study: Study, readings: Mapping[str, Reading]
) -> list[CensusCube]:
    """``area_name`` is the dimension that is mapped, and ``key`` the map's place in study.yml."""
    if not given.context:
        return []
    census, place = given.context.census, f"{STUDY_FILE}, {key}.context"
    if census not in study.censuses:
        raise Refusal(
            f"{place}: there is no census called {census}."
            + (suggestion(census, study.censuses) or " Add it under censuses.")
        )
    available = Dimensions(study, readings, census)
    area_name = fold(area_name).removeprefix("census_")
    if not available.get(f"census_{area_name}") or (given.counts and given.cell_size):
        raise Refusal(
            f"{place}: the register cannot place the census's people in this map's areas. Map "
            "its own cells, a column of its sections, or one of `boundaries`."
        )
    area = replace(available.find(f"census_{area_name}", f"{key}.context"), name=area_name)
    columns = {fold(name): name for name in readings[census].covariates}
    day, cubes = study.censuses[census].date, {}
    for name in given.context.variables:
        variable = available.get(name)
        if fold(name) in columns:
            variable = Dimension(name, "covariate", "members", covariate_column(name))
        if not variable or (variable.role, variable.relation) != ("covariate", "members"):
            raise Refusal(
                f"{place}.variables: the census {census} has no variable {name}."
                f"{suggestion(name, columns)} It has: {', '.join(columns.values()) or 'none'}."
            )
        title = plain(f"{census} {area_name}") + variable.column.removeprefix("cov")
        if title in map(str.casefold, study.cubes):
            raise Refusal(f"{place}: it makes a cube called {title}. Rename yours.")
        counts = (replace(N_PEOPLE, name="n_events"),)
        cubes[title] = CensusCube(
            name=title,
            event=Stock(
                STOCK, both("Census population", "Población censada"), counts, rate_label={}
            ),
            population=f"the census {census}",
            census=census,
            is_weighted="weight" in readings[census].columns,
            by=[area.name, fold(name)],
            dimensions=[area, replace(variable, name=fold(name))],
            filters=[],
            scales={},
            stock=f"{day:%m-%d}",
            day=0,
            years=[day.year],
            has_balance=False,
            census_date=day.isoformat(),
        )
    return list(cubes.values())
