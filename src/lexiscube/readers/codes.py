"""Translate the values of coded columns into our codes."""

import re
from collections.abc import Collection, Iterable, Mapping

from lexiscube.errors import Refusal, suggestion
from lexiscube.readers.kinds import kind_of
from lexiscube.readers.names import fold, plain
from lexiscube.study.inputs import Source

MISSING = (
    *("na", "n/a", "n.a.", "#n/a", "#n/d", "<na>", "nan", "nat", "null", "none", "\\n"),
    *("nd", "n/d", "n.d.", ".", "..", "-", "--", "\N{EN DASH}", "\N{EM DASH}", "?"),
)
"""What stands for no value in a date, number or coded column, in lower case."""

# Each code, with the words that need no `codes`.
WORDS: dict[str, dict[str, str]] = {
    "sex": {
        "female": "f fem females woman women girl w mujer mujeres femenino femenina hembra nina",
        "male": "masc males man men boy h v hombre hombres varon varones masculino nino",
        "unknown": "u not_stated not_known desconocido desconocida no_consta indeterminado",
    },
    "end_reason": {
        "death": "died dead deceased fallecido fallecida defuncion fallecimiento muerte",
        "exit": "emigration emigracion salida",
        "move": "moved cambio_de_domicilio",
        "censored": "censura censurado",
    },
    "kind": {
        "entry": "alta entrada",
        "move": "cambio_de_domicilio",
        "exit": "salida",
        "death": "defuncion fallecimiento",
        "expiry": "caducidad",
    },
    "relationship": {
        "head": "cabeza cabeza_de_familia persona_principal persona_de_referencia",
        "spouse": "wife husband conyuge esposa esposo esposo_a",
        "child": "son daughter hijo hija hijo_a",
        "child_in_law": "son_in_law daughter_in_law yerno nuera",
        "grandchild": "grandson granddaughter nieto nieta nieto_a",
        "sibling": "brother sister hermano hermana hermano_a",
        "sibling_in_law": "brother_in_law sister_in_law cunado cunada cunado_a",
        "nephew": "niece sobrino sobrina sobrino_a",
        "parent": "father mother padre madre",
        "parent_in_law": "father_in_law mother_in_law suegro suegra suegro_a",
        "other_relative": "otro_pariente",
        "non_relative": "no_pariente",
        "unknown": "desconocido no_consta",
    },
    "marital_status": {
        "single": "unmarried never_married soltero soltera soltero_a",
        "married": "casado casada casado_a",
        "widowed": "widow widower viudo viuda viudo_a",
        "separated": "divorced separado separada separado_a divorciado divorciada divorciado_a",
    },
}


def vocabulary_of(column: str) -> dict[str, str]:
    return WORDS["sex" if column.endswith("_sex") else column]


def given_codes(source: Source, column: str) -> dict[str, list[str]]:
    """Look up what study.yml says of a column's codes."""
    given = source.input.codes
    return next((codes for name, codes in given.items() if fold(name) == fold(column)), {})


def check_given_codes(source: Source, present: Collection[str]) -> None:
    """Refuse `codes` that could have no effect, or two effects."""
    roles = kind_of(source).columns
    for column, codes in source.input.codes.items():
        place = f"study.yml, {source.key}.codes"
        if fold(column) not in present:
            raise Refusal(
                f"{place}: the files have no column {column}.{suggestion(column, present)} "
                "Use our name for it, as under `columns`."
            )
        meanings: dict[str, str] = {}
        for ours, theirs in codes.items():
            is_coded = roles.get(fold(column)) == "code"
            if is_coded and fold(ours) not in (known := vocabulary_of(fold(column))):
                raise Refusal(
                    f"{place}.{column}: unknown key {ours}.{suggestion(ours, known)} "
                    f"Our code comes first, then the file's. Ours are: {', '.join(known)}."
                )
            for code in theirs:
                if (other := meanings.setdefault(code_key(code), ours)) != ours:
                    raise Refusal(f"{place}.{column}: {code} is both {other} and {ours}. Keep one.")


def recoded(
    values: Collection[str], given: Mapping[str, list[str]], labels: Mapping[str, str]
) -> dict[str, str]:
    """Translate the values that study.yml names, by themselves or by their other spelling."""
    meanings = {code_key(code): ours for ours, theirs in given.items() for code in theirs}
    found = {
        value: meanings.get(code_key(value)) or meanings.get(code_key(labels.get(value, value)))
        for value in values
    }
    return {value: ours for value, ours in found.items() if ours}


def translate(
    column: str,
    values: Collection[str],
    given: Mapping[str, list[str]],
    labels: Mapping[str, str],
    elsewhere: Collection[str] = (),
) -> dict[str, str]:
    """Give our code for each value that study.yml or the usual words explain.

    ``elsewhere`` are the column's values in the input's other files.
    """
    words = {
        word: code for code, more in vocabulary_of(column).items() for word in (code, *more.split())
    }
    spelt = {value: plain(labels.get(value, value)) for value in values}
    codes = {value: fold(ours) for value, ours in recoded(values, given, labels).items()}
    if "female" in words and (m := _sex_of_m(spelt.values()) or _sex_of_m(map(plain, elsewhere))):
        words["m"] = m
    return {value: words[word] for value, word in spelt.items() if word in words} | codes


def _sex_of_m(words: Iterable[str]) -> str | None:
    """M is male beside F, but mujer beside H or V. Alone it could be either."""
    seen = set(words)
    is_english = bool(seen & {"f", "w", "female"})
    is_spanish = bool(seen & {"h", "v", "hombre", "varon"})
    return None if is_english == is_spanish else "male" if is_english else "female"


def is_missing(value: str) -> bool:
    return value.strip().lower() in MISSING


def code_key(code: str) -> str:
    """Drop what never tells two codes apart: case, spaces and a decimal zero."""
    return re.sub(r"^(-?\d+)[.,]0+$", r"\1", fold(code))
