"""A cube of stocks: the people on one day of each year. Its cells count each as an event."""

from calendar import isleap
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta

from lexiscube.errors import Refusal
from lexiscube.plan.cubes import CubePlan, Scale, plan_cube
from lexiscube.plan.events import EXIT, EventKind
from lexiscube.plan.measures import Measure, both
from lexiscube.readers import Reading
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.cubes import Cube
from lexiscube.study.model import Window
from lexiscube.study.stocks import STOCK


def people(name: str, description: str, en: str, es: str) -> Measure:
    weighted = f"{description}, weighted where the population has weights."
    return Measure(name, weighted, both(en, es), both("people", "personas"), is_count=True)


N_PEOPLE = people("n_people", "The people at 00:00 on the day", "Population", "Población")
FLOWS = (
    people("n_born", "Those born into the cell", "Births", "Nacimientos"),
    people("n_died", "Those who died in it", "Deaths", "Defunciones"),
    people("n_entered", "Those who entered the region there", "Entries", "Entradas"),
    people("n_left", "Those who left the region from it", "Exits", "Salidas"),
    people("n_lost", "Those whose follow-up ended otherwise", "Lost", "Pérdidas de seguimiento"),
    people("n_moved_in", "Those who came from another cell", "Moves in", "Llegadas internas"),
    people("n_moved_out", "Those who went to another cell", "Moves out", "Salidas internas"),
)


@dataclass(frozen=True)
class Stock(EventKind):
    @property
    def measures(self) -> list[Measure]:
        return [N_PEOPLE]


@dataclass(frozen=True, kw_only=True)
class StockCube(CubePlan):
    stock: str
    """The month and day."""
    day: int
    """The days before it in a leap year."""
    years: list[int]
    """Those whose count it keeps."""
    has_balance: bool

    @property
    def own_events(self) -> list[str]:
        return []


def plan_stock(name: str, given: Cube, study: Study, readings: Mapping[str, Reading]) -> StockCube:
    assert given.stock and study.window
    key = f"{STUDY_FILE}, cubes.{name}"
    # The dimensions of an exit are those of any resident, and its month.
    cube = plan_cube(name, given, EXIT.name, f"cubes.{name}", study, readings)
    for each in cube.used:
        if each.is_detail or each.name.casefold() == N_PEOPLE.name:
            raise Refusal(f"{key}: a stock cannot be split by {each.name}. Take it out.")

    leap_day = date.fromisoformat(f"2000-{given.stock}")
    possible, period = _years(leap_day, study.window), cube.scales.get("period")
    years = [year for year in possible if not period or _keeps(period, year)]
    if not years:
        raise Refusal(
            f"{key}: none of its years has a {given.stock} between the window's first day and the "
            "day after its last. Change `stock`, `periods` or `where`."
        )
    if len(years) > 1 and "period" not in cube.by:
        raise Refusal(
            f"{key}: the people of different years cannot be added up. Add period to `by`, or "
            f"keep one year:\n    where: {{period: [{years[-1]}]}}"
        )
    kept = None if years == possible else years
    counts = (replace(N_PEOPLE, name="n_events"), *(FLOWS if given.balance else ()))
    own = {
        "event": Stock(STOCK, both("Population", "Población"), counts, rate_label={}),
        "scales": cube.scales | {"period": Scale(None, True, "period" in cube.by, kept)},
    }
    return StockCube(
        **(vars(cube) | own),
        stock=given.stock,
        day=leap_day.timetuple().tm_yday - 1,
        years=years,
        has_balance=given.balance,
    )


def _years(day: date, window: Window) -> list[int]:
    """List the years with a count. As a birthday does, 29 February falls on 1 March if need be."""

    def eve(year: int) -> date:
        is_moved = (day.month, day.day) == (2, 29) and not isleap(year)
        return (date(year, 3, 1) if is_moved else day.replace(year=year)) - timedelta(1)

    first_eve, years = window.start - timedelta(1), range(window.start.year, window.end.year + 2)
    return [year for year in years if first_eve <= eve(year) <= window.end]


def _keeps(period: Scale, year: int) -> bool:
    """A group of years is counted in its first. An open group goes on year by year."""
    if period.kept or not period.breaks:
        return not period.kept or year in period.kept
    return year in period.breaks[:-1] or (period.open and year >= period.breaks[-1])
