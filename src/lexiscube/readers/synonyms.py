"""What Spanish and English files call our columns. A guess only drafts a study or asks the user."""

import re
from functools import lru_cache

from lexiscube.readers.names import plain

# Words of a header that say nothing of its column, and short forms of those that do.
_FILLERS = {"de", "del", "la", "el", "en", "of", "the", "al"}
_SHORT_FORMS = {
    short: word
    for word, shorts in {
        "fecha": "f fec fech fch",
        "date": "dt",
        "nacimiento": "nac naci nacim nasc nascimento",
        "ocurrencia": "ocu ocur ocurr",
        "parto": "par",
        "defuncion": "def defun fallecimiento muerte obito",
        "id": "identificador identifier ident codigo cod code clave n no num numero nr number",
        "apellido": "ape apel",
        "1": "primer first 1er",
        "2": "segundo second 2o",
    }.items()
    for short in shorts.split()
}
_PARENTS = {"madre": "mother", "mother": "mother", "padre": "father", "father": "father"}

# Each column's headers, the surest first. The order of a header's words does not matter.
_HEADERS = {
    "person_id": "id_persona id_individuo id_habitante idp idpersona idper nia nie_padron pid "
    "personid individual_id subject_id case_id caseid id id_orden persona person",
    "birth_date": "fecha_nacimiento fnac dtnasc fechanac fechanacimiento fnacimiento nacimiento "
    "dob birthdate born birth ano_nacimiento birth_year v011",
    "death_date": "fecha_defuncion fdef dtobito fechadef fechadefuncion defuncion dod "
    "deathdate died death",
    "start_date": "fecha_alta fecha_inicio fecha_entrada falta fechaalta alta inicio entrada desde "
    "entry_date startdate start entry entered enter from",
    "end_date": "fecha_baja fecha_fin fecha_salida fbaja fechabaja baja fin salida hasta exit_date "
    "enddate end exit left to until leaving_date left_date departure_date emigration_date "
    "fecha_emigracion",
    "end_reason": "motivo_baja causa_baja motivo_fin motivo_salida tipo_baja motivo exit_reason "
    "reason outcome evento event status fallecido defuncion died dead death",
    "date": "fecha fecha_variacion fecha_movimiento fvar fecha_parto fparto fecha_evento "
    "fecha_suceso fecha_ocurrencia event_date delivery_date b3",
    "kind": "tipo_variacion tipo_movimiento variacion movimiento movement_type movement "
    "event_type event_id tipo type evento event",
    "event": "event_type event_name tipo_evento evento suceso",
    "sex": "sexo gender genero",
    "weight": "factor_elevacion ponderacion peso_muestral factor sampling_weight wt",
    "cause": "causa_defuncion causa_basica causa_basica_defuncion id_causa cie_10 cie icd_10 icd "
    "cause_death underlying_cause causa",
    "document_id": "dni nif dni_nie nif_nie nie documento id_documento document national_id",
    "given_name": "nombre 1_name forename firstname name",
    "surname_1": "apellido_1 apellido surname last_name lastname family_name",
    "surname_2": "apellido_2",
    "address": "direccion domicilio",
    "postcode": "id_postal cp zip id_zip id_post",
    "building_id": "id_edificio edificio building id_portal",
    "x": "coord_x coordenada_x utm_x easting",
    "y": "coord_y coordenada_y utm_y northing",
    "section": "seccion_censal seccion id_seccion cusec census_section tract",
    "street": "calle via nombre_via",
    "number": "id_policia portal",
    "block": "manzana",
    "settlement": "nucleo nucleo_poblacion localidad",
    "household_id": "id_hogar hogar id_familia familia hoja_padronal household",
    "dwelling_id": "id_vivienda vivienda dwelling",
    "record_id": "id_registro id_boletin boletin record",
    "birth_id": "id_parto delivery_id id_boletin boletin",
    "n_live_born": "nacidos_vivos id_nacidos_vivos id_nacidos nacidos live_births multiplicidad",
    "previous_children": "hijos_anteriores hijos_previos id_hijos_anteriores",
    "children_ever_born": "hijos_nacidos_vivos id_hijos hijos ceb",
    "age": "edad",
    "relationship": "parentesco relacion relacion_parentesco relation",
    "marital_status": "estado_civil ecivil",
    "line": "id_orden orden linea",
    "mother_line": "orden_madre id_orden_madre linea_madre",
}
# What a bulletin's own date is called.
_EVENT_DATES = {"births": "birth_date", "deaths": "death_date"}
_LIST_DATES = (
    "fecha fecha_referencia fecha_padron fecha_corte reference_date ref_date snapshot_date "
    "snapshot as_of list_date year ano anio"
)


def rank(header: str, column: str, kind: str) -> int | None:
    """Tell how surely ``header`` names ``column``, from 0 upwards, or None if it does not."""
    words = _words(header)
    if words == _words(column):
        return 0
    parent, _, rest = column.partition("_")
    if kind == "births" and parent in ("mother", "father"):
        if {_PARENTS[word] for word in words if word in _PARENTS} != {parent}:
            return None
        words = tuple(word for word in words if word not in _PARENTS) or ("id",)
        column = "person_id" if rest == "id" else rest
    names = [column, *_HEADERS.get(column, "").split()]
    if column == "date" and kind == "snapshots":
        names = ["date", *_LIST_DATES.split()]
    if column == "date" and kind in _EVENT_DATES:
        names += [_EVENT_DATES[kind], *_HEADERS[_EVENT_DATES[kind]].split()]
    return next((index for index, name in enumerate(names, 1) if _words(name) == words), None)


class KnownHeaders:
    """Every header above, to tell a line of column names from a title."""

    def __init__(self) -> None:
        self._known = {
            _words(name) for column, names in _HEADERS.items() for name in (column, *names.split())
        }

    def __contains__(self, header: object) -> bool:
        words = tuple(word for word in _words(str(header)) if word not in _PARENTS)
        return words in self._known


@lru_cache(maxsize=4096)
def _words(header: str) -> tuple[str, ...]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[a-zA-Z])(?=\d+$)", " ", header)
    words = (_SHORT_FORMS.get(word, word) for word in plain(spaced).split("_"))
    return tuple(sorted({word for word in words if word not in _FILLERS}))
