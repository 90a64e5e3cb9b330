"""What a cube follows through a life: the dimension whose changes count, and earlier events."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass

from lexiscube.errors import Refusal
from lexiscube.plan.dimensions import Dimension, Dimensions, fold
from lexiscube.plan.events import BORN, CHANGE, DEATH
from lexiscube.readers import Reading, covariate_column
from lexiscube.readers.names import plain
from lexiscube.study import STUDY_FILE
from lexiscube.study.cubes import Selection


@dataclass(frozen=True)
class Clock:
    """Cuts each life at its events of one kind, whenever they were."""

    event: str
    is_first: bool
    """Whether only the first counts."""
    of: Dimension | None = None
    """For changes, what changes."""
    has_history: bool = False
    """Whether that changes by a history, and not with the stays."""

    @property
    def name(self) -> str:
        words = ["first" if self.is_first else "since", self.event, self.of.name if self.of else ""]
        digest = hashlib.sha256(repr(self).encode()).hexdigest()
        return f"clock__{plain(' '.join(words))[:50].strip('_')}_{digest[:6]}"


def changed_dimension(
    selection: Selection, event: str, available: Dimensions, key: str
) -> Dimension | None:
    """Resolve `of`, which goes with the event `change` and with nothing else."""
    if (CHANGE.name in (event, selection.since)) != (selection.of is not None):
        raise Refusal(
            f"{STUDY_FILE}, {key}: the event `change` and the key `of` go together, as in\n"
            "    {event: change, of: municipality}"
        )
    if selection.of is None:
        return None
    changing = ", ".join(each.name for each in available.changing) or "none"
    dimension = available.get(selection.of)
    if dimension is None or not dimension.can_change:
        raise Refusal(
            f"{STUDY_FILE}, {key}.of: {selection.of} is not a place, nor a covariate that can "
            f"change. Those that can are: {changing}.\nGive a covariate's changes in `histories`."
        )
    return available.find(fold(selection.of), f"{key}.of")


def clocks_of(
    selection: Selection,
    event: str,
    of: Dimension | None,
    readings: Mapping[str, Reading],
    key: str,
) -> tuple[Clock | None, Clock | None]:
    """Give the clocks of `first` and of `since`."""
    if selection.since == DEATH.name:
        raise Refusal(f"{STUDY_FILE}, {key}.since: no time is lived since death.")
    if selection.since == BORN.name or (selection.first and event == BORN.name):
        raise Refusal(f"{STUDY_FILE}, {key}: people are born once, and the time since is `age`.")

    def clock(name: str, is_first: bool) -> Clock:
        if of is None or name != CHANGE.name:
            return Clock(name, is_first)
        in_stays = _has(readings, "stays", of) or _has(readings, "snapshots", of)
        if in_stays and _has(readings, "histories", of):
            raise Refusal(
                f"{STUDY_FILE}, {key}: {of.name} changes both with the stays and by a history. "
                "For `first` or `since`, give it in one of them."
            )
        return Clock(name, is_first, of, of.role == "covariate" and not in_stays)

    return (
        clock(event, is_first=True) if selection.first else None,
        clock(selection.since, is_first=False) if selection.since else None,
    )


def _has(readings: Mapping[str, Reading], name: str, dimension: Dimension) -> bool:
    names = readings[name].covariates if name in readings else []
    return dimension.role == "covariate" and dimension.column in map(covariate_column, names)
