"""Notices about who is followed: what a study may ask for, though it gives misleading rates."""

from collections.abc import Iterator, Mapping
from datetime import date

from lexiscube.plan.cubes import CubePlan
from lexiscube.readers import Reading
from lexiscube.study import Study


def immortal_time_notices(study: Study, cubes: list[CubePlan]) -> Iterator[str]:
    """Point out deaths or exits counted over years in which a retrospective cohort has none."""
    for each in cubes:
        population = study.populations.get(each.population)
        if not (study.window and population and population.design == "retrospective"):
            continue
        periods = each.scales.get("period")
        years = (periods.kept or periods.breaks) if periods else None
        first_day = max(study.window.start, date(max(min(years or [1]), 1), 1, 1))
        census_date = study.censuses[population.census].date
        verb = {"death": "lived", "exit": "stayed"}.get(each.event.name)
        if verb and first_day < census_date:
            events = f"{each.event.name}s"
            yield (
                f"{each.name} counts {events} in {each.population}, whose members all {verb} to "
                f"the census of {census_date}. The time before it has no {events}, and lowers the "
                "rates. Use a population with design: prospective."
            )


def unread_column_notices(readings: Mapping[str, Reading]) -> Iterator[str]:
    """Point out a person's columns that only the stays have, where `persons` prevails."""
    for kind in ("stays", "snapshots"):
        if "persons" not in readings or kind not in readings:
            continue
        only_in_stays = readings[kind].columns - readings["persons"].columns
        for name in sorted(only_in_stays & {"sex", "weight"}):
            yield (
                f"inputs.{kind} has a column {name}, but with a persons input only that one's is "
                f"read, and it has none. Add {name} to the persons."
            )


def unrecorded_event_notices(
    readings: Mapping[str, Reading], cubes: list[CubePlan]
) -> Iterator[str]:
    """Point out events that are counted, though no input could hold one."""
    counted = {each.event.name for each in cubes}
    if "birth" in counted and "births" not in readings:
        yield "no input records births, so their rates will be 0. Add `births` under inputs."
    people = [readings[name] for name in ("persons", "stays", "snapshots") if name in readings]
    has_column = any(each.columns & {"death_date", "end_reason"} for each in people)
    if "death" in counted and not (has_column or readings.keys() & {"deaths", "movements"}):
        yield (
            "no input records deaths, so their rates will be 0. Add `deaths` under inputs, "
            "or name a death_date or end_reason under `columns`."
        )
    has_reasons = "stays" in readings and "end_reason" in readings["stays"].columns
    if "exit" in counted and not (has_reasons or readings.keys() & {"snapshots", "movements"}):
        yield (
            "no input records exits, so their rates will be 0. Add `movements` under inputs, "
            "or name the end_reason of the stays under `columns`."
        )
