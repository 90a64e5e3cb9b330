"""Whose record it may be, if it is not the person's.

The weights take identifiers as independent, but a family shares surnames and an address, so a
twin or a namesake son outweighs any threshold. Each pair is therefore also weighed as a record of
a relative whom the register lacks.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from lexiscube.linkage.comparisons import DEFAULT_MODEL, LevelValues


@dataclass(frozen=True)
class Relative:
    """One kind of relative."""

    name: str
    usual_share: float
    """The share of people who have such a relative, in a register that holds whole families."""
    same_columns: str
    """Two registered persons who agree on all of these are counted as such relatives."""
    shares: Mapping[str, float]
    """The chance of having the person's own value, by comparison. Else it is a stranger's."""
    resembles: LevelValues
    """The chance of a value that is the relative's own, yet close to the person's."""


_LIKE_NAMES = {
    ("given_name", "misspelt"): 0.005,
    ("given_name", "variant"): 0.005,
    ("given_name", "shorter"): 0.04,
    ("given_name", "similar"): 0.08,
}

# Children are often listed under a parent's document, and twins get consecutive numbers.
RELATIVES = (
    Relative(
        "twin",
        0.02,
        "surname_1, surname_2, birth_date",
        {"surname_1": 1, "surname_2": 1, "birth_date": 1, "sex": 1 / 3, "place": 1},
        {**_LIKE_NAMES, ("document_id", "misspelt"): 0.3},
    ),
    # A son named after his father.
    Relative(
        "namesake",
        0.05,
        "given_name, surname_1, postcode",
        {
            "document_id": 0.02,
            "given_name": 1,
            "surname_1": 0.9,
            "surname_2": 0.05,
            "sex": 1,
            "place": 1,
        },
        {},
    ),
    # A cousin, or anyone from a community where the same few names go together.
    Relative(
        "homonym",
        0.02,
        "given_name, surname_1, surname_2",
        {"given_name": 1, "surname_1": 1, "surname_2": 1, "sex": 1, "place": 0.2},
        {},
    ),
    Relative(
        "housemate",
        0.5,
        "address, postcode",
        {"document_id": 0.02, "surname_1": 0.7, "surname_2": 0.4, "place": 1},
        {**_LIKE_NAMES, ("document_id", "misspelt"): 0.05},
    ),
)


def _is(name: str, *levels: str) -> str:
    [comparison] = (each for each in DEFAULT_MODEL if each.name == name)
    names = [level.name for level in comparison.levels]
    return f"{name} in ({', '.join(str(names.index(level)) for level in levels)})"


def is_look_alike_sql() -> str:
    """Whether a pair differs where relatives do, on the levels of `engine.compare_pairs`."""
    name_differs = _is("given_name", "similar", "different")
    date_differs = _is("birth_date", "generation", "far", "different")
    return f"""case
        when {_is("document_id", "same")}
            then {_is("birth_date", "far")} or ({name_differs} and {date_differs})
        when {_is("sex", "different")} and not {_is("given_name", "same")} then true
        when {_is("document_id", "different")}
            and ({_is("given_name", "shorter")} or {_is("birth_date", "partly")})
            then true
        else {name_differs} or {date_differs}
    end"""


def is_gross_error_sql() -> str:
    """Whether the first surname alone is wholly wrong: an error that no relative would explain."""
    same = f"{_is('given_name', 'same')} and {_is('birth_date', 'same')}"
    return f"{same} and {_is('surname_1', 'different')}"
