"""Notices about who is followed: what a study may ask for, though it gives misleading rates."""

import re
from collections.abc import Iterator, Mapping
from datetime import date

from lexiscube.plan.cubes import CubePlan
from lexiscube.readers import Reading
from lexiscube.readers.advice import free_positions, likely_column
from lexiscube.readers.inspection import MatchedTable
from lexiscube.readers.names import fold, plain
from lexiscube.readers.recognising import sample_values
from lexiscube.study import Study

_BODY = re.compile(r"(height|bmi|talla|altura|estatura|imc)(_\w+)?")
_BODY_WEIGHTS = ((35, 50, 95, 140), (1000, 2800, 3700, 5000))
"""Of adults in kilos and the newborn in grams: the usual range, and within it the median's."""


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


def body_weight_notices(readings: Mapping[str, Reading]) -> Iterator[str]:
    """Point out a `weight` that is taken for a sampling weight, but looks like the body's."""
    for reading in readings.values():
        source = reading.source
        is_unread = (source.kind == "stays" and "snapshots" in readings) or (
            source.kind in ("stays", "snapshots") and "persons" in readings
        )
        is_meant = "weight" in map(fold, (*source.input.columns, *source.input.derive))
        if not (is_unread or is_meant) and any(map(_has_body_weight, reading.tables)):
            yield (
                f"{source.key}: each person counts as many times as their `weight`, which looks "
                "like body weight. If it is, add there\n    columns: {body_weight: weight}\n"
                "If it is a sampling weight, say so with columns: {weight: weight}"
            )


def _has_body_weight(matched: MatchedTable) -> bool:
    if "weight" not in matched.columns:
        return False
    texts = sample_values(matched.table, matched.columns["weight"])
    # Sampling weights have many decimals, or else few values.
    values = sorted(float(x.replace(",", ".")) for x in texts if re.fullmatch(r"\d+([.,]\d0*)?", x))
    if len(values) < 0.9 * len(texts) or len(set(values)) < max(3, min(len(values) // 2, 15)):
        return False
    n_tail = len(values) // 20
    low, median, high = values[n_tail], values[len(values) // 2], values[-1 - n_tail]
    return any(_BODY.fullmatch(plain(header)) for header in matched.table.header) or any(
        a <= low and b <= median <= c and high <= d for a, b, c, d in _BODY_WEIGHTS
    )


def unread_residence_notices(readings: Mapping[str, Reading]) -> Iterator[str]:
    """Point out dates of entering or leaving among persons, who count from birth to death."""
    if "persons" not in readings or readings.keys() & {"stays", "movements", "snapshots"}:
        return
    source, table = readings["persons"].source, readings["persons"].tables[0].table
    for name, verb in (("start_date", "entering"), ("end_date", "leaving")):
        if likely := likely_column(table, free_positions(table, source), name, "stays"):
            yield (
                f"{source.key}: {likely} looks like a date of {verb}, but with no stays everyone "
                "counts from birth to death. If it is one, give the file as `stays`, with "
                f"a start_date, and\n    columns: {{{name}: {likely}}}"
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
