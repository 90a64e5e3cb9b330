"""How a record (columns ending in _l) is compared with a person (_r), and the default weights.

Fellegi and Sunter (1969), A theory for record linkage. A pair takes the first level of each
comparison that holds, and that level weighs log2(m / u) bits.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

MIN_REGISTER_SIZE = 2000
"""A smaller register is taken as part of one this large: among five people no name is rare."""


@dataclass(frozen=True)
class Level:
    """One degree of agreement."""

    name: str
    condition: str
    m: float
    """The level's share among true pairs."""
    u: float | None = None
    """Its share among random pairs; none where the frequency of the value stands in for it."""
    frequency_of: str | None = None


@dataclass(frozen=True)
class Comparison:
    """The levels of one identifier, from the best agreement down."""

    name: str
    is_missing: str
    levels: tuple[Level, ...]


Model = tuple[Comparison, ...]
LevelValues = Mapping[tuple[str, str], float]
"""A number for some levels, by the names of comparison and level."""


def with_weights(model: Model, m: LevelValues, u: LevelValues) -> Model:
    """Replace the probabilities that are given, and keep the others."""

    def updated(comparison: Comparison, level: Level) -> Level:
        key = comparison.name, level.name
        return replace(level, m=m.get(key, level.m), u=level.u and u.get(key, level.u))

    return tuple(
        replace(comparison, levels=tuple(updated(comparison, level) for level in comparison.levels))
        for comparison in model
    )


def _missing(column: str) -> str:
    return f"{column}_l is null or {column}_r is null"


def _misspelt(left: str, right: str) -> str:
    """One slip of the hand, or two in a long name. The cheap test spares the dear one."""
    return (
        f"case when length({right}) = 3 or jaro_similarity({left}, {right}) > 0.7"
        f" then damerau_levenshtein({left}, {right}) <= least(2, 1 + length({right}) // 7)"
        " else false end"
    )


def _surname(column: str, other: str, also_same: str, moved: str) -> Comparison:
    left, right = f"{column}_l", f"{column}_r"
    contained = (
        f"least(length({left}), length({right})) >= 4"
        f" and (contains({left}, {right}) or contains({right}, {left}))"
    )
    return Comparison(
        column,
        _missing(column),
        (
            Level("same", f"{left} = {right} or ({also_same})", 0.88, frequency_of=column),
            Level("moved", f"{other}_l = {right} or {moved}", 0.03, frequency_of=column),
            Level(
                "misspelt", f"{_misspelt(left, right)} or ({contained})", 0.06, frequency_of=column
            ),
            Level("similar", f"jaro_winkler_similarity({left}, {right}) >= 0.8", 0.01, 0.005),
            Level("different", "else", 0.02, 0.98),
        ),
    )


# Mario is no misspelling of Maria where both are names in common use.
_TWO_KNOWN_NAMES = (
    "least(n_name_holders_l, n_name_holders_r) >= 2 and"
    " least(n_name_holders_l, n_name_holders_r) * 50"
    " >= greatest(n_name_holders_l, n_name_holders_r)"
)
_SHORTER_NAME = (
    "contains(' ' || given_words_l || ' ', ' ' || given_words_r || ' ')"
    " or contains(' ' || given_words_r || ' ', ' ' || given_words_l || ' ')"
    " or given_name_l = substr(given_name_r, 1, 1) or given_name_r = substr(given_name_l, 1, 1)"
)

_CLOSE_DATES = """case
    when hamming(birth_digits_l, birth_digits_r) = 1 then true
    when hamming(birth_digits_l, birth_digits_r) = 2
        and jaro_similarity(birth_digits_l, birth_digits_r) > 0.95 then true
    else year(birth_date_l) = year(birth_date_r)
        and month(birth_date_l) = day(birth_date_r) and day(birth_date_l) = month(birth_date_r)
end"""
_SAME_BIRTHDAY = "substr(birth_digits_l, 5) = substr(birth_digits_r, 5)"
# A date known only to the year is stored as 1 July, or by many offices as 1 January.
_PARTLY_SAME_DATES = f"""{_SAME_BIRTHDAY} or (year(birth_date_l) = year(birth_date_r) and (
    month(birth_date_l) = month(birth_date_r) or day(birth_date_l) = day(birth_date_r)
    or substr(birth_digits_l, 5) in ('0101', '0701')
    or substr(birth_digits_r, 5) in ('0101', '0701')
))"""
_GENERATION_APART = "abs(year(birth_date_l) - year(birth_date_r)) >= 14"

_SAME_POSTCODE = "postcode_l = postcode_r"
_CLOSE_POSTCODE = "jaro_similarity(postcode_l, postcode_r) > 0.9"
# Postcodes go from the region down to the street.
_NEAR_POSTCODE = (
    f"starts_with(postcode_l, left(postcode_r, length(postcode_r) // 2 + 1)) or {_CLOSE_POSTCODE}"
)
_SIMILAR_ADDRESS = "jaro_similarity(address_l, address_r) >= 0.87"

DEFAULT_MODEL: Model = (
    Comparison(
        "document_id",
        _missing("document_id"),
        (
            Level("same", "document_id_l = document_id_r", 0.9, frequency_of="document_id"),
            Level("misspelt", _misspelt("document_id_l", "document_id_r"), 0.07, 1e-4),
            Level("different", "else", 0.03, 0.9999),
        ),
    ),
    Comparison(
        "given_name",
        _missing("given_name"),
        (
            Level("same", "given_name_l = given_name_r", 0.84, frequency_of="given_name"),
            Level(
                "misspelt",
                f"{_misspelt('given_name_l', 'given_name_r')} and not ({_TWO_KNOWN_NAMES})",
                0.07,
                frequency_of="given_name",
            ),
            Level(
                "variant",
                "list_contains(variants_l, given_name_r)",
                0.01,
                frequency_of="given_name",
            ),
            Level("shorter", _SHORTER_NAME, 0.03, 0.005),
            Level("moved", _misspelt("surname_1_l", "given_name_r"), 0.01, 0.001),
            Level(
                "similar", "jaro_winkler_similarity(given_name_l, given_name_r) >= 0.8", 0.02, 0.01
            ),
            Level("different", "else", 0.02, 0.97),
        ),
    ),
    _surname(
        "surname_1",
        other="surname_2",
        also_same="surname_1_l || surname_2_l = surname_1_r"
        " or surname_1_l = surname_1_r || surname_2_r",
        moved="(surname_2_l is null and surname_1_l = surname_2_r)"
        f" or {_misspelt('given_name_l', 'surname_1_r')}",
    ),
    _surname(
        "surname_2",
        other="surname_1",
        # Swapped surnames are one error, and the first surname has paid for it.
        also_same="surname_1_l = surname_2_r and surname_2_l = surname_1_r",
        moved=f"(surname_2_l = surname_1_r and {_misspelt('surname_1_l', 'surname_2_r')})",
    ),
    Comparison(
        "birth_date",
        _missing("birth_date"),
        (
            Level("same", "birth_date_l = birth_date_r", 0.9, frequency_of="birth_date"),
            Level("generation", f"{_GENERATION_APART} and {_SAME_BIRTHDAY}", 0.005, 0.002),
            Level("close", _CLOSE_DATES, 0.06, 0.001),
            Level("partly", _PARTLY_SAME_DATES, 0.02, 0.002),
            Level("far", _GENERATION_APART, 0.01, 0.7),
            Level("different", "else", 0.005, 0.295),
        ),
    ),
    Comparison(
        "sex",
        _missing("sex"),
        (Level("same", "sex_l = sex_r", 0.99, 0.5), Level("different", "else", 0.01, 0.5)),
    ),
    # One comparison, because an address all but implies its postcode.
    Comparison(
        "place",
        f"({_missing('address')}) and ({_missing('postcode')})",
        (
            Level(
                "same", f"address_l = address_r and {_SAME_POSTCODE}", 0.5, frequency_of="address"
            ),
            Level("similar", f"{_CLOSE_POSTCODE} and {_SIMILAR_ADDRESS}", 0.1, 1e-4),
            Level("same_address", "address_l = address_r", 0.1, frequency_of="address"),
            Level("same_postcode", _SAME_POSTCODE, 0.13, frequency_of="postcode"),
            Level("similar_address", _SIMILAR_ADDRESS, 0.02, 0.002),
            Level("near_postcode", _NEAR_POSTCODE, 0.03, 0.03),
            Level("different", "else", 0.12, 0.95),
        ),
    ),
    Comparison(
        "death_date",
        _missing("death_date"),
        (
            Level("same", "death_date_l = death_date_r", 0.8, 5e-4),
            Level("close", "abs(death_date_l - death_date_r) <= 62", 0.17, 0.02),
            Level("different", "else", 0.03, 0.98),
        ),
    ),
)
