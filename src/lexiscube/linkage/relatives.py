"""Which relative a pair could be.

The weights take identifiers as independent, but a family shares surnames and an address, so a
twin or a namesake son outweighs any threshold. Such pairs are known by their pattern instead.
"""

from enum import IntEnum

from lexiscube.linkage.comparisons import DEFAULT_MODEL


class Likeness(IntEnum):
    """What a pair looks like, if it is not one person."""

    NOBODY = 0
    """No relative would agree like this."""
    TWIN = 1
    """The same birth date and another given name."""
    GENERATION = 2
    """The same given name and birthday, 14 or more years apart."""
    NAMESAKE = 3
    """The same given name and another birth date."""
    HOUSEMATE = 4
    """Neither the given name nor the birth date bears the pair out."""
    SOMEONE_ELSE = 5
    """A likeness that a further identifier confirms. Never linked."""


class Slip(IntEnum):
    """An error in a pair that no relative would explain."""

    NONE = 0
    WHOLE_SURNAME = 1
    """Another first surname, with the same given name and birth date."""
    DIGIT_OF_DATE = 2
    """A mistyped birth date, with the same given name and first surname."""


def _is(name: str, *levels: str) -> str:
    [comparison] = (each for each in DEFAULT_MODEL if each.name == name)
    names = [level.name for level in comparison.levels]
    return f"{name} in ({', '.join(str(names.index(level)) for level in levels)})"


def likeness_sql() -> str:
    """Give the likeness as an expression on the level numbers of `engine.compare_pairs`."""
    name_agrees = _is("given_name", "same", "misspelt", "shorter", "moved")
    name_differs = _is("given_name", "similar", "different")
    date_agrees = _is("birth_date", "same", "close")
    date_differs = _is("birth_date", "generation", "far", "different")
    other_name = f"({_is('given_name', 'shorter')} or {name_differs})"
    other_date = f"({_is('birth_date', 'partly')} or {date_differs})"
    return f"""case
        -- Children are often listed under a parent's document.
        when
            {_is("document_id", "same")}
            and not ({_is("birth_date", "far")} or ({name_differs} and {date_differs}))
            then {Likeness.NOBODY:d}
        when {_is("sex", "different")} and not {_is("given_name", "same")}
            then {Likeness.SOMEONE_ELSE:d}
        when {_is("document_id", "different")} and ({other_name} or {other_date})
            then {Likeness.SOMEONE_ELSE:d}
        when ({name_agrees} and not {date_differs}) or ({date_agrees} and not {name_differs})
            then {Likeness.NOBODY:d}
        when {_is("document_id", "different")} or {_is("surname_2", "different")}
            then {Likeness.SOMEONE_ELSE:d}
        when {_is("birth_date", "same")} then {Likeness.TWIN:d}
        when {name_agrees} and {_is("birth_date", "generation")} then {Likeness.GENERATION:d}
        when {name_agrees} then {Likeness.NAMESAKE:d}
        else {Likeness.HOUSEMATE:d}
    end"""


def slip_sql() -> str:
    """Give the slip as an expression on the same level numbers."""
    return f"""case
        when not {_is("given_name", "same")} then {Slip.NONE:d}
        when {_is("surname_1", "different")} and {_is("birth_date", "same")}
            then {Slip.WHOLE_SURNAME:d}
        when {_is("surname_1", "same")} and {_is("birth_date", "close")}
            then {Slip.DIGIT_OF_DATE:d}
        else {Slip.NONE:d}
    end"""
