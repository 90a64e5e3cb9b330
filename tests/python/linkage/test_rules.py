"""Each rule of linkage as a tiny case, all in one study. A record's id names its case."""

import sys
from collections import Counter
from datetime import date, timedelta
from hashlib import md5

import pytest
from studies import write_study

from lexiscube.errors import Refusal
from lexiscube.plan import make_plan

STUDY = """
window: {start: 2002-01-01, end: 2011-12-31}
inputs: {persons: persons.csv, movements: movements.csv, births: births.csv, deaths: deaths.csv}
censuses:
  census: {file: census.csv, date: 2002-01-01}
  relatives: {file: relatives.csv, date: 2003-01-01}
  careless: {file: careless.csv, date: 2004-01-01}
linkage: {review_size: 3}
"""
IDENTIFIERS = "document_id,given_name,surname_1,surname_2,birth_date,sex,address"

PERSONS = f"""
person_id,{IDENTIFIERS}
begoña,,Begoña,Muñoz,Ibáñez,1950-01-02,female,
carmen,,María del Carmen,de la Fuente,Gil,1951-02-03,female,
hugo,,Hugo,Prieto,Salas,1952-03-04,male,
irene,01234567L,Irene,Bravo,Cano,1953-04-05,female,
olga,22334455Y,Olga,Vidal,Rey,1954-05-06,female,
raul,33445566R,Raúl,Soler,Pons,1955-06-07,male,
tomas,,Tomás,Herrero,Lozano,1956-07-08,male,
nuria,,Nuria,Castillo,Marín,1957-08-09,female,
sergio,,Sergio,Peláez,Duarte,1958-09-10,male,
gloria,,Gloria,Arroyo,Benito,1959-10-11,female,
ruben,,Rubén,Cuesta,Galán,1960-11-03,male,
ximena,,Ximena,Quiroga,Tejada,1961-12-13,female,Calle Olmo 4
luis_1,,Luis,García,García,1962-01-14,male,Calle Mayor 1
luis_2,,Luis,García,García,1962-01-14,male,Ronda del Puerto 88
eva_1,,Eva,López,López,1949-12-07,female,
eva_2,,Eva,López,López,1949-12-07,female,
laura,,Laura,Ortega,Nieto,1990-02-15,female,Calle Pez 2
lucia,,Lucía,Ortega,Nieto,1990-02-15,female,Calle Pez 2
alba,,Alba,Rueda,Toledo,1989-06-12,female,Calle Faro 21
rocio,,Rocío,Rueda,Toledo,1989-06-12,female,Calle Faro 21
marta,,Marta,Robles,Vega,1991-03-16,female,Paseo Alto 7
mario,,Mario,Aguilar,Crespo,1992-04-17,male,Plaza Nueva 9
jose_elder,,José,Navarro,Ramos,1940-05-18,male,Camino Hondo 3
jose_younger,,José,Navarro,Ramos,1970-06-19,male,Camino Hondo 3
juan_elder,,Juan,Cordero,Linares,1939-09-02,male,Cuesta Verde 40
juan_younger,,Juan,Cordero,Linares,1968-02-13,male,Cuesta Verde 40
pedro,,Pedro,Molina,Ferrer,1941-07-20,male,Avenida Sur 15
andres,44556677L,Andrés,Pardo,Luna,1963-08-21,male,Calle Sol 6
elena,,Elena,Zamora,Bernal,1964-09-22,female,Calle Rosa 11
victor,,Víctor,Escudero,Mata,1965-10-23,male,
ana,,Ana,Salinas,Roldán,1966-11-24,female,
paula,,Paula,Escudero,Salinas,1993-12-25,female,
diego,,Diego,Escudero,Salinas,1995-01-26,male,
felix,,Félix,Montes,Abad,1967-02-27,male,
sonia,,Sonia,Pastor,Calvo,1975-03-28,female,
ivan,,Iván,Redondo,Sanz,1974-04-29,male,
julia,,Julia,Barrios,Otero,1920-05-30,female,
emilio,,Emilio,Carrasco,Mora,1921-06-01,male,
"""
MOVEMENTS = """
person_id,date,kind,household_id
victor,1996-05-01,entry,h1
ana,1996-05-01,entry,h1
paula,1996-05-01,entry,h1
diego,1996-05-01,entry,h1
emilio,1996-05-01,entry,h2
emilio,1998-01-01,death,h2
"""
CENSUS = f"""
record_id,person_id,dwelling_id,{IDENTIFIERS}
accents and case,,,,BEGONA,munoz,IBANEZ,1950-01-02,female,
particles and Mª,,,,Mª Carmen,Fuente,Gil,1951-02-03,female,
two surnames in one column,,,,Hugo,Prieto Salas,,1952-03-04,male,
document and birth date,,,1.234.567-l,,,,1953-04-05,,
document alone,,,22334455Y,,,,,,
same name and date but another document,,,98761234Z,Raúl,Soler,Pons,1955-06-07,male,
swapped surnames,,,,Tomás,Lozano,Herrero,1956-07-08,male,
misspelt surname,,,,Nuria,Castilo,Marín,1957-08-09,female,
no second surname,,,,Sergio,Peláez,,1958-09-10,male,
no given name,,,,,Arroyo,Benito,1959-10-11,female,
day and month swapped,,,,Rubén,Cuesta,Galán,1960-03-11,male,
no birth date,,,,Ximena,Quiroga,Tejada,,female,Calle Olmo 4
two persons fit,,,,Eva,López,López,1949-12-07,female,
the address tells them apart,,,,Luis,García,García,1962-01-14,male,Ronda del Puerto 88
either twin,,,,,Rueda,Toledo,1989-06-12,female,Calle Faro 21
misspelt twin,,,,Lcuía,Ortega,Nieto,1990-02-15,female,Calle Pez 2
unregistered twin,,,,Silvia,Robles,Vega,1991-03-16,female,Paseo Alto 7
unregistered twin of the other sex,,,,María,Aguilar,Crespo,1992-04-17,female,Plaza Nueva 9
father or son,,,,Juan,Cordero,Linares,,male,Cuesta Verde 40
misspelt son,,,,José,Navaro,Ramos,1970-06-19,male,Camino Hondo 3
unregistered son,,,,Pedro,Molina,Ferrer,1972-12-01,male,Avenida Sur 15
son under his father's document,,,44556677L,Andrés,Pardo,Ríos,1994-01-05,male,Calle Sol 6
closer of two records,,,,Elena,Zamora,Bernal,1964-09-22,female,Calle Rosa 11
second record,,,,Elena,Zamora,Bernal,1964-09-22,female,Calle Vieja 30
head of a household,,d1,,Víctor,Escudero,Mata,1965-10-23,male,
loose fit at home,,d1,,P.,Escudero,,,female,
unregistered brother at home,,d1,,Jaime,Escudero,Salinas,1995-01-26,male,
loose fit elsewhere,,d2,,D.,Escudero,,,male,
id given,felix,,,,,,,,
person already given by id,,,,Félix,Montes,Abad,1967-02-27,male,
unknown id,nobody,,,Sonia,Pastor,Calvo,1975-03-28,female,
long dead,,,,Emilio,Carasco,Mora,1921-06-01,male,
nothing to go by,,,,,,,,,
"""
BIRTHS = """
birth_id,date,mother_given_name,mother_surname_1,mother_surname_2,mother_birth_date,\
father_given_name,father_surname_1,father_surname_2,father_birth_date
first child,2003-01-01,Sonia,Pastor,Calvo,1975-03-28,Iván,Sanz,Redondo,1974-04-29
second child,2005-01-01,Sonia,Pastro,Calvo,1975-03-28,,,,
"""
DEATHS = """
record_id,date,cause,given_name,surname_1,surname_2,birth_date
death,2004-01-01,I21,Julia,Barios,Otero,1920-05-30
"""


def townsman(number, given_name="Anselmo", surname=None, year=1950):
    """One of a hundred registered men, each with his own surnames, birthday and street."""
    letters = md5(bytes([number])).hexdigest().translate(str.maketrans("0123456789", "ghijklmnop"))
    birth_date = date(year, 1, 1) + timedelta(3 * number)
    names = f"{given_name},{surname or letters[:8]},{letters[8:16]}"
    return f"t{number},,{names},{birth_date},male,{letters[16:]}\n"


TOWNSMEN = "".join(townsman(number) for number in range(100))
RELATIVES = "".join(
    [
        f"record_id,{IDENTIFIERS}\n",
        *(townsman(number, given_name="Bruno") for number in range(50)),
        *(townsman(number, year=1980) for number in range(50, 100)),
    ]
)
CARELESS = "".join(
    [
        f"record_id,{IDENTIFIERS}\n",
        *(townsman(number, given_name="Bruno") for number in range(50)),
        *(townsman(number, surname="Zurutuzu") for number in range(50, 100)),
    ]
)

UNLINKED = None, None
EXPECTED = {
    "accents and case": ("begoña", "exact"),
    "particles and Mª": ("carmen", "exact"),
    "two surnames in one column": ("hugo", "exact"),
    "document and birth date": ("irene", "exact"),
    "document alone": UNLINKED,
    "same name and date but another document": ("raul", "probabilistic"),
    "swapped surnames": ("tomas", "probabilistic"),
    "misspelt surname": ("nuria", "probabilistic"),
    "no second surname": ("sergio", "probabilistic"),
    "no given name": ("gloria", "probabilistic"),
    "day and month swapped": ("ruben", "probabilistic"),
    "no birth date": ("ximena", "probabilistic"),
    "two persons fit": UNLINKED,
    "the address tells them apart": ("luis_2", "probabilistic"),
    "either twin": UNLINKED,
    "misspelt twin": ("lucia", "probabilistic"),
    "unregistered twin": UNLINKED,
    "unregistered twin of the other sex": UNLINKED,
    "father or son": UNLINKED,
    "misspelt son": ("jose_younger", "probabilistic"),
    "unregistered son": UNLINKED,
    "son under his father's document": UNLINKED,
    "closer of two records": ("elena", "exact"),
    "second record": UNLINKED,
    "head of a household": ("victor", "exact"),
    "loose fit at home": ("paula", "household"),
    "unregistered brother at home": UNLINKED,
    "loose fit elsewhere": UNLINKED,
    "id given": ("felix", "id"),
    "person already given by id": UNLINKED,
    "unknown id": UNLINKED,
    "long dead": UNLINKED,
    "nothing to go by": UNLINKED,
}


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory, build):
    folder = write_study(
        tmp_path_factory.mktemp("linkage"),
        STUDY,
        persons=PERSONS + TOWNSMEN,
        relatives=RELATIVES,
        careless=CARELESS,
        movements=MOVEMENTS,
        census=CENSUS,
        births=BIRTHS,
        deaths=DEATHS,
    )
    with build(folder) as connection:
        yield connection


def links_of(warehouse, source):
    query = "select record_id, person_id, stage from register.links where source = ?"
    return {row[0]: row[1:] for row in warehouse.execute(query, [source]).fetchall()}


def test_each_census_record_meets_its_rule(warehouse):
    assert links_of(warehouse, "census") == EXPECTED


def test_unregistered_twins_and_sons_are_not_merged_however_many(warehouse):
    assert Counter(links_of(warehouse, "relatives").values()) == {UNLINKED: 100}


def test_a_wrong_given_name_is_forgiven_where_surnames_are_as_often_wrong(warehouse):
    expected = {f"t{number}": (f"t{number}", "probabilistic") for number in range(100)}
    assert links_of(warehouse, "careless") == expected


def test_each_named_parent_is_linked_and_may_have_several_bulletins(warehouse):
    assert links_of(warehouse, "births.mother") == {
        "first child": ("sonia", "exact"),
        "second child": ("sonia", "probabilistic"),
    }
    assert links_of(warehouse, "births.father") == {"first child": ("ivan", "probabilistic")}


def test_a_linked_bulletin_gives_the_death_and_its_cause(warehouse):
    query = "select death_date::text, icd_code from work.deaths where person_id = 'julia'"
    assert warehouse.sql(query).fetchall() == [("2004-01-01", "I21")]


def test_the_rates_count_every_record_at_its_stage(warehouse):
    query = "select stage, n_records from quality.linkage where source = 'census'"
    stages = Counter(stage or "unlinked" for _, stage in EXPECTED.values())
    assert dict(warehouse.sql(query).fetchall()) == stages


def test_a_small_source_takes_the_default_weights_and_says_so(warehouse):
    assert warehouse.sql("from register.link_weights where is_trained").fetchall() == []
    notes = dict(
        warehouse.sql("select source, max(note) from quality.linkage group by all").fetchall()
    )
    assert notes.keys() == {
        "census",
        "relatives",
        "careless",
        "deaths",
        "births.mother",
        "births.father",
    }
    assert all("default weights" in note for note in notes.values())


def test_the_review_sample_draws_from_each_stage_and_shows_both_sides_as_written(warehouse):
    query = (
        "select stage, count(*) from quality.linkage_review where source = 'census' group by all"
    )
    sizes = {"exact": 3, "probabilistic": 3, "household": 1, "unlinked": 3}
    assert dict(warehouse.sql(query).fetchall()) == sizes
    query = """
        select record_given_name, person_given_name
        from quality.linkage_review where stage = 'household'
    """
    assert warehouse.sql(query).fetchall() == [("P.", "Paula")]


def test_a_census_cannot_take_the_name_of_the_death_bulletins(tmp_path):
    study = STUDY.replace(", deaths: deaths.csv", "").replace("  careless:", "  deaths:")
    with pytest.raises(Refusal, match="keeps that name for bulletins"):
        make_plan(write_study(tmp_path, study))


def test_records_that_all_give_an_id_need_neither_splink_nor_the_names(
    tmp_path, build, monkeypatch
):
    monkeypatch.setitem(sys.modules, "splink", None)  # importing it now fails
    study = """
        window: {start: 2002-01-01, end: 2011-12-31}
        inputs: {persons: persons.csv, births: births.csv}
    """
    births = "date,mother_id,father_id\n2003-01-01,sonia,\n"
    with build(write_study(tmp_path, study, persons=PERSONS, births=births)) as connection:
        links = connection.sql("select source, person_id, stage from register.links")
        assert links.fetchall() == [("births.mother", "sonia", "id")]
        for table in ("link_names", "link_identities"):
            assert connection.table(f"work.{table}").fetchall() == []
