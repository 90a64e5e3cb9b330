"""A small town's files as its office keeps them: Spanish names, codes, dates and programs."""

from datetime import date, timedelta
from random import Random

import xlsxwriter

N_PEOPLE = 400
FIRST_DAY, LAST_DAY = date(2010, 1, 1), date(2019, 12, 31)


def write_town(folder):
    """Write the files, and return how many deaths and births they hold."""
    random = Random(1)

    def day(first, last):
        return first + timedelta(random.randint(0, (last - first).days))

    people, births, deaths = [], [], []
    for number in range(1, N_PEOPLE + 1):
        person, is_woman = f"{number:05}", number % 2
        born = day(date(1930, 1, 1), date(1992, 12, 31))
        left = day(FIRST_DAY, LAST_DAY) if random.random() < 0.3 else None
        reason = "" if not left else "Defunción" if born.year < 1960 else "Cambio de residencia"
        if reason == "Defunción":
            deaths.append((person, left, random.choice(["C34.9", "I21.9", "J18.9"])))
        if is_woman and born.year > 1974 and not left:
            births.append((person, day(FIRST_DAY, LAST_DAY), 1))
        ended = f"{left:%d/%m/%Y}" if left else ""
        studies = random.choice(["Básicos", "Medios", "Superiores"])
        sex = 6 if is_woman else 1
        people.append(f"{person};{sex};{born:%d/%m/%Y};01/01/2010;{ended};{reason};{studies}")

    folder.mkdir(parents=True, exist_ok=True)
    header = "Nº habitante;SEXO;Fecha de nacimiento;F. alta;F. baja;Motivo de baja;Estudios"
    lines = ["Padrón municipal de habitantes;;;;;;", "", header, *people, ""]
    (folder / "Padrón 2010-2019.csv").write_bytes("\r\n".join(lines).encode("cp1252"))
    (folder / "léeme.txt").write_text("Ficheros enviados por el ayuntamiento.\n", "utf-8")
    with xlsxwriter.Workbook(folder / "MNP.xlsx", {"default_date_format": "dd/mm/yyyy"}) as book:
        for name, columns, rows in [
            ("Nacimientos", ["Id. madre", "Fecha del parto", "Nacidos vivos"], births),
            ("Defunciones", ["Id. persona", "Fecha de defunción", "Causa básica"], deaths),
        ]:
            sheet = book.add_worksheet(name)
            sheet.write(0, 0, f"{name}, 2010 a 2019")
            for index, row in enumerate([columns, *rows], start=2):
                sheet.write_row(index, 0, row)
    return len(deaths), len(births)
