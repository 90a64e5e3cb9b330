"""What published tables call their columns."""

import re
from collections.abc import Iterable

from lexiscube.readers.names import plain

SCALES = ("age", "period", "cohort", "parity")

_DIMENSIONS = {
    "sex": "sexo gender sexe sesso geschlecht k_n kon kjonn kj_nn sukupuoli geslacht",
    "age": "edad age_group agegroup age_groups ages grupo_de_edad grupos_de_edad edad_simple "
    "grupo_quinquenal_de_edad edad_grupos_quinquenales alder alter idade leeftijd age_class "
    "age_of_mother mother_s_age mothers_age edad_de_la_madre",
    "period": "time_period year time periodo ano anio anyo tid ar annee anno jahr vuosi perioden "
    "calendar_year",
    "cohort": "year_of_birth birth_year ano_de_nacimiento generacion",
}
_VALUES = "value values total count n number freq frequency valor indhold numero"
_MEASURES = {
    "n_events": f"deaths births live_births events cases defunciones nacimientos casos {_VALUES}",
    "person_years": f"exposure exposures personyears pyears pyrs py {_VALUES}",
    "rate_per_1000": f"rate rates tasa {_VALUES}",
    "n_people": f"population pop people persons poblacion personas habitantes {_VALUES}",
}
_NO_DIMENSION = re.compile(
    r"n_events|person_years|n_people|n_(multiple_)?deliveries|rate(_per_\d+)?|(obs|conf)_\w+|"
    r"status|flags?(_and_footnotes)?|(foot)?notes?|last_update|dataflow|structure(_id|_name)?|action"
)
_OF_MEASURES = re.compile(
    r"measures?|medidas?|units?(_of)?(_measure)?|unidad|contents(_?code)?|indicator|indicador|"
    r"indic(_\w+)?|statistic|variable"
)


def dimension_called(header: str) -> str | None:
    """Tell sex, age, period and cohort by their usual names."""
    word = plain(header.partition(":")[0])
    return next((own for own, names in _DIMENSIONS.items() if word in (own, *names.split())), None)


def likely_measure(headers: Iterable[str], measure: str) -> str | None:
    """Find the header that most likely holds a measure."""
    names = [measure, "obs_value", *_MEASURES[measure].split()]
    ranked = [(names.index(plain(each)), each) for each in headers if plain(each) in names]
    return min(ranked)[1] if ranked else None


def is_no_dimension(header: str) -> bool:
    """Tell the columns that hold a further value, or a remark on one."""
    return bool(_NO_DIMENSION.fullmatch(plain(header.partition(":")[0])))


def lists_measures(header: str) -> bool:
    """Tell a column whose categories are different things, which must never be added up."""
    return bool(_OF_MEASURES.fullmatch(plain(header.partition(":")[0])))
