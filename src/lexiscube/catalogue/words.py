"""The words that the files add to those of the release schema."""

from collections.abc import Mapping

from lexiscube.catalogue.descriptions import Text

WORDS: Mapping[str, Text] = {
    "title": {"es": "Título", "en": "Title"},
    "source": {"es": "Fuente", "en": "Source"},
    "note": {"es": "Nota", "en": "Note"},
    "notes": {"es": "Notas", "en": "Notes"},
    "updated": {"es": "Actualizado", "en": "Updated"},
    "exact_age": {"es": "Edad exacta", "en": "Exact age"},
    "to": {"es": "a", "en": "to"},
    "data": {"es": "Datos", "en": "Data"},
    "layer": {"es": "Capa", "en": "Layer"},
    "layers": {"es": "Capas", "en": "Layers"},
    "columns": {"es": "Columnas", "en": "Columns"},
    "measure": {"es": "Medida", "en": "Measure"},
    "unit": {"es": "Unidad", "en": "Unit"},
    "value": {"es": "Valor", "en": "Value"},
    "status": {"es": "Estado", "en": "Status"},
    "published": {"es": "Publicado", "en": "Published"},
    "withheld": {"es": "Protegido por secreto estadístico", "en": "Withheld for confidentiality"},
    "period": {"es": "Periodo", "en": "Period"},
    "edition": {"es": "Edición", "en": "Edition"},
    "has_few_events": {
        "es": "Poco fiable: menos de 20 sucesos",
        "en": "Unreliable: fewer than 20 events",
    },
    "enough_events": {"es": "20 sucesos o más", "en": "20 events or more"},
    "is_provisional": {"es": "Dato provisional", "en": "Provisional figure"},
    "yes_no": {"es": "1 = sí", "en": "1 = yes"},
    "few_events_note": {
        "es": "Las tasas basadas en menos de 20 sucesos son poco fiables (u).",
        "en": "Rates that rest on fewer than 20 events are unreliable (u).",
    },
    "undefined": {"es": "No procede", "en": "Not applicable"},
    "area_id": {"es": "Código del área", "en": "Code of the area"},
    "area_name": {"es": "Nombre del área", "en": "Name of the area"},
    "centre": {"es": "Centro del área, en metros", "en": "Centre of the area, in metres"},
    "ratio_unit": {"es": "conjunto de la región = 1", "en": "whole region = 1"},
    "probability_unit": {"es": "probabilidad", "en": "probability"},
    "children_unit": {"es": "hijos por persona", "en": "children per person"},
    "years_unit": {"es": "años", "en": "years"},
    "cluster_unit": {"es": "número del grupo", "en": "number of the group"},
    "expected_by_age": {
        "es": "Está ajustada por edad: un área no sale más alta ni más baja por ser más vieja.",
        "en": "It is adjusted for age: an area is not higher or lower for having older people.",
    },
    "expected_crude": {
        "es": "No está ajustada por edad.",
        "en": "It is not adjusted for age.",
    },
    "expected_given": {
        "es": "Los sucesos esperados son los que aporta la fuente.",
        "en": "The expected events are those that the source gives.",
    },
    "dots": {
        "es": "Dos puntos (..) señalan un dato protegido por secreto estadístico. "
        "Un punto (.), que no procede: no hubo tiempo vivido, o el valor no está definido.",
        "en": "Two dots (..) mark a value withheld for confidentiality. "
        "One dot (.) means not applicable: no time was lived, or the value is undefined.",
    },
}


def word(key: str, languages: tuple[str, ...]) -> Text:
    return {language: WORDS[key][language] for language in languages}


def number(value: float, decimals: int, language: str) -> str:
    """Spell a number for readers: 1,234.5 in English and 1.234,5 in Spanish."""
    text = f"{value:,.{decimals}f}"
    return text.translate(_SPANISH_MARKS) if language == "es" else text


_SPANISH_MARKS = str.maketrans(",.", ".,")
