"""Turn the rows of the release schema's catalogue into descriptions."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal, TypeVar

from duckdb import DuckDBPyConnection

from lexiscube.catalogue.descriptions import (
    EXACT_AGES,
    TOTAL,
    Category,
    Dimension,
    Layer,
    Map,
    Measure,
    Publication,
    Role,
    Sample,
    Table,
    Text,
    Variable,
)
from lexiscube.catalogue.names import distinct
from lexiscube.catalogue.words import word
from lexiscube.queries import Row

Product = TypeVar("Product", Table, Map, Sample)

_ROLES_BY_NAME: dict[str, Role] = {
    "sex": "sex",
    "age": "age",
    "cohort": "cohort",
    "parity": "parity",
}
_ROLES: dict[str, Role] = {"time": "period", "geography": "area"}

# For each kind of map: its measures, with their unit and the decimals to show.
_MAP_MEASURES = {
    "ratio": {
        **dict.fromkeys(("ratio", "ratio_low", "ratio_high"), ("ratio_unit", 2)),
        "probability_above_1": ("probability_unit", 2),
    },
    "fertility": {
        **dict.fromkeys(("tfr", "tfr_low", "tfr_high"), ("children_unit", 2)),
        **dict.fromkeys(("mean_age", "mean_age_low", "mean_age_high"), ("years_unit", 1)),
        "cluster": ("cluster_unit", 0),
    },
}
_MAP_CLASSES = {
    "ratio": {"class": "class"},
    "fertility": {"tfr_fifth": "fifth", "mean_age_fifth": "fifth"},
}
_SHORT_RANGE = re.compile(r"^(\d{1,3})-(\d{1,3})$")
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]+")


@dataclass(frozen=True)
class Describer:
    """Describes in the languages of the release."""

    connection: DuckDBPyConnection
    languages: tuple[str, ...]

    def publication(self, study: Row) -> Publication:
        window = study["window_start"], study["window_end"]
        edition = study.get("edition")
        named = {key: f"{text} {edition}." for key, text in word("edition", self.languages).items()}
        return Publication(
            title=self.text(study, "title"),
            source=self.text(study, "source"),
            languages=self.languages,
            updated=_built_at(self.connection),
            window=window if all(window) else None,
            crs=study["crs"] and study["crs"].upper(),
            notes=self.notes(study) + (named,) * bool(edition),
            edition=edition,
            provisional_from=study.get("provisional_from"),
        )

    def tables(self) -> tuple[Table, ...]:
        dimensions = self.grouped("_dimensions", "table_name")
        categories = self.grouped("_categories", "table_name", "dimension")
        measures = self.grouped("_measures", "table_name")
        tables = []
        for row in catalogue_rows(self.connection, "release", "_tables"):
            name = row["table_name"]
            table = Table(
                name=name,
                kind=row["kind"],
                title=self.text(row, "title"),
                dimensions=tuple(
                    self.dimension(one, categories[name, one["dimension"]], row["kind"])
                    for one in dimensions[name,]
                ),
                measures=self.measures(measures[name,]),
                notes=self.notes(row),
                subject=row["subject"],
                event=row["event"],
                period=row.get("period_label"),
                first_day=row.get("first_day"),
                last_day=row.get("last_day"),
                is_provisional=bool(row.get("is_provisional")),
                is_public=bool(row.get("is_public")),
            )
            tables.append(table)
        return _with_distinct_titles(tables)

    def dimension(self, row: Row, categories: list[Row], kind: str) -> Dimension:
        name = row["dimension"]
        role = _ROLES.get(row["role"]) or _ROLES_BY_NAME.get(name, "other")
        is_exact = role == "age" and kind in EXACT_AGES
        label = word("exact_age", self.languages) if is_exact else self.text(row, "label")
        reworded = [one | self.group_labels(one, is_exact) for one in categories]
        return Dimension(name, label, self.categories(reworded), role, bool(row.get("is_detail")))

    def group_labels(self, row: Row, is_exact: bool) -> Row:
        """Word a group as "5 to 9", which Excel cannot take for a date, or as its first age."""
        if (start := row["lower_bound"]) is None:
            return {}
        return {
            f"label_{language}": str(start)
            if is_exact
            else _SHORT_RANGE.sub(rf"\1 {to} \2", row[f"label_{language}"])
            for language, to in word("to", self.languages).items()
        }

    def categories(self, rows: list[Row]) -> tuple[Category, ...]:
        categories = [
            Category(
                code=row["code"],
                label=self.text(row, "label"),
                parent=row.get("parent"),
                is_total=bool(row.get("is_total")),
                lower_bound=row.get("lower_bound"),
                upper_bound=row.get("upper_bound"),
                is_provisional=bool(row.get("is_provisional")),
            )
            for row in rows
        ]
        return tuple(_with_distinct_labels(categories, self.languages))

    def measures(self, rows: list[Row]) -> tuple[Measure, ...]:
        names = [row["measure"] for row in rows]
        return tuple(
            Measure(
                name=row["measure"],
                label=self.text(row, "label"),
                unit=self.text(row, "unit"),
                decimals=row["decimals"],
                bounds=_bounded(row["measure"], names),
            )
            for row in rows
        )

    def maps(self) -> tuple[Map, ...]:
        rows = catalogue_rows(self.connection, "release", "_maps")
        if not rows:
            return ()
        labels = {
            variable: {category.code: category for category in self.categories(group)}
            for (variable,), group in self.grouped("_labels", "variable").items()
        }
        layers = self.grouped("_map_layers", "map")
        return _with_distinct_titles(self.map(row, layers[row["map"],], labels) for row in rows)

    def map(self, row: Row, layers: list[Row], labels: dict[str, dict[str, Category]]) -> Map:
        kind: Literal["ratio", "fertility"] = row["indicator"]
        columns, measures = labels["column"], _MAP_MEASURES[kind]
        statuses = tuple(one for one in labels["status"].values() if one.code != "published")
        strata = [[layer.get(key) for key in ("sex", "period", "age_band")] for layer in layers]
        layers = [
            layers[at] for at in sorted(range(len(layers)), key=lambda at: strata.index(strata[at]))
        ]
        return Map(
            name=row["map"],
            kind=kind,
            title=self.text(row, "title"),
            cell_size=row["cell_size"],
            layers=tuple(self.layer(layer, labels) for layer in layers),
            measures=tuple(
                Measure(
                    name,
                    columns[name].label,
                    word(unit, self.languages),
                    decimals,
                    _bounded(name, list(measures)),
                )
                for name, (unit, decimals) in measures.items()
            ),
            classes=tuple(
                Dimension(name, columns[name].label, tuple(labels[variable].values()))
                for name, variable in _MAP_CLASSES[kind].items()
            ),
            status=Dimension("status", word("status", self.languages), statuses),
            notes=self.notes(row),
            event=row["event"],
            period=row.get("period_label"),
            expected=row.get("expected"),
        )

    def layer(self, row: Row, labels: dict[str, dict[str, Category]]) -> Layer:
        years: str = row["period_label"]
        period = Category(row["period"], dict.fromkeys(self.languages, years))
        band = row.get("age_band", TOTAL)
        return Layer(
            sex=None if row["sex"] == TOTAL else labels["sex"][row["sex"]],
            period=None if row["period"] == TOTAL else period,
            method=labels["method"][row["method"]],
            morans_i=row["morans_i"],
            p_value=row["p_value"],
            age_band=None if band == TOTAL else Category(band, self.text(row, "age_band")),
        )

    def samples(self, schema: str) -> tuple[Sample, ...]:
        columns = self.grouped("_sample_columns", "sample", schema=schema)
        codes = self.grouped("_sample_codes", "sample", "column_name", schema=schema)
        return _with_distinct_titles(
            Sample(
                name=row["sample"],
                table_name=row["table_name"],
                title=self.text(row, "title"),
                is_restricted=schema == "restricted",
                variables=tuple(
                    Variable(
                        column["column_name"],
                        column["type"],
                        self.text(column, "label"),
                        self.categories(codes[row["sample"], column["column_name"]]),
                    )
                    for column in columns[row["sample"],]
                ),
                notes=self.notes(row),
            )
            for row in catalogue_rows(self.connection, schema, "_samples")
        )

    def grouped(
        self, table: str, *keys: str, schema: str = "release"
    ) -> defaultdict[tuple[str, ...], list[Row]]:
        groups = defaultdict(list)
        for row in catalogue_rows(self.connection, schema, table):
            groups[tuple(row[key] for key in keys)].append(row)
        return groups

    def text(self, row: Row, stem: str) -> Text:
        return {language: _one_line(row[f"{stem}_{language}"]) for language in self.languages}

    def notes(self, row: Row) -> tuple[Text, ...]:
        lists = [map(_one_line, row[f"notes_{language}"]) for language in self.languages]
        return tuple(
            dict(zip(self.languages, note, strict=True)) for note in zip(*lists, strict=True)
        )


def has_table(connection: DuckDBPyConnection, schema: str, table: str) -> bool:
    found = connection.execute(
        "select 1 from information_schema.tables "
        "where table_catalog = current_database() and table_schema = ? and table_name = ?",
        (schema, table),
    )
    return bool(found.fetchall())


def catalogue_rows(connection: DuckDBPyConnection, schema: str, table: str) -> list[Row]:
    """Read a table of the catalogue in the order of its positions. An absent one has no rows."""
    if not has_table(connection, schema, table):
        return []
    rows = connection.sql(f"from {schema}.{table} order by all").to_arrow_table().to_pylist()
    return sorted(rows, key=lambda row: row.get("position", 0))


def _built_at(connection: DuckDBPyConnection) -> datetime:
    [(path,)] = connection.execute(
        "select path from duckdb_databases() where database_name = current_database()"
    ).fetchall()
    moment = datetime.fromtimestamp(Path(path).stat().st_mtime, UTC) if path else datetime.now(UTC)
    return moment.replace(microsecond=0)


def _with_distinct_labels(categories: list[Category], languages: tuple[str, ...]) -> list[Category]:
    """Add its code to a label that two categories share: several formats key on labels."""
    labels = {}
    for language in languages:
        counts = Counter(category.label[language] for category in categories)
        texts = [
            f"{text} ({_one_line(category.code)})"
            if counts[text := category.label[language]] > 1
            else text
            for category in categories
        ]
        labels[language] = distinct(texts, mark=" ")
    return [
        replace(category, label={language: labels[language][n] for language in languages})
        for n, category in enumerate(categories)
    ]


def _with_distinct_titles(products: Iterable[Product]) -> tuple[Product, ...]:
    """Add its name to a title that two products share, as two cohorts' cubes may."""
    listed = list(products)
    counts = Counter(pair for product in listed for pair in product.title.items())

    def title(product: Product) -> Text:
        return {
            language: f"{text} ({product.name})" if counts[language, text] > 1 else text
            for language, text in product.title.items()
        }

    return tuple(replace(product, title=title(product)) for product in listed)


def _bounded(name: str, measures: list[str]) -> str | None:
    stem, _, end = name.rpartition("_")
    return stem if end in ("low", "high") and stem in measures else None


def _one_line(text: str) -> str:
    return _CONTROL_CHARACTERS.sub(" ", text).strip()
