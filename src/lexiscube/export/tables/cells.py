"""A table's cells, in the two shapes that formats ask for: flat rows, or a dense cube."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from lexiscube.catalogue.descriptions import (
    FEW_EVENTS,
    PROVISIONAL,
    WITHHELD,
    Category,
    Dimension,
    Measure,
    Publication,
    Table,
    Text,
    Variable,
)
from lexiscube.catalogue.names import distinct
from lexiscube.catalogue.release import positions
from lexiscube.catalogue.words import word
from lexiscube.export.datasets import Dataset
from lexiscube.export.limits import DENSE_VALUES, require_at_most
from lexiscube.export.spelling import picked, spelled

STATUSES = ("published", WITHHELD)
FLAG_SETS = ((), (FEW_EVENTS,), (PROVISIONAL,), (FEW_EVENTS, PROVISIONAL))


@dataclass(frozen=True)
class Cells:
    publication: Publication
    table: Table
    rows: pa.Table
    """As ``Release.cells`` gives them."""

    @property
    def notes(self) -> tuple[Text, ...]:
        return self.table.notes + self.publication.notes

    @cached_property
    def is_withheld(self) -> NDArray[np.bool_]:
        return np.asarray(pc.equal(self.rows["status"], WITHHELD), dtype=bool)

    @cached_property
    def flags(self) -> dict[str, NDArray[np.bool_]]:
        """Those that the table has, for each row. A withheld row has none."""
        flags = {}
        if FEW_EVENTS in self.rows.column_names:
            flags[FEW_EVENTS] = np.asarray(self.rows[FEW_EVENTS].fill_null(False), dtype=bool)
        if self.table.is_provisional:
            flags[PROVISIONAL] = ~self.is_withheld
            if time := self.time:
                marks = np.array([x.is_provisional or x.is_total for x in time.categories], bool)
                flags[PROVISIONAL] &= marks[self._positions[time.name]]
        return flags

    def flag_numbers(self, measure: Measure) -> NDArray[np.int64]:
        """Give each value of a measure its place in FLAG_SETS. Counts are not marked as few."""
        none = np.zeros(self.rows.num_rows, dtype=np.int64)
        is_few = self.flags.get(FEW_EVENTS, none) * bool(measure.decimals)
        has_value = np.asarray(self.rows[measure.name].is_valid(), dtype=bool)
        return np.asarray((is_few + 2 * self.flags.get(PROVISIONAL, none)) * has_value, np.int64)

    @property
    def time(self) -> Dimension | None:
        return next((one for one in self.table.dimensions if one.role == "period"), None)

    @cached_property
    def _positions(self) -> dict[str, NDArray[np.int32]]:
        return {one.name: positions(self.rows, one) for one in self.table.dimensions}

    def categories(self, dimension: Dimension, texts: Sequence[str]) -> pa.DictionaryArray:
        """Give each row the text of its category; ``texts`` has one for each."""
        return picked(self._positions[dimension.name], texts)

    def values(
        self,
        measure: Measure,
        *,
        undefined: str,
        withheld: str,
        spell: Callable[[float], str] | None = None,
    ) -> pa.DictionaryArray:
        """Spell a measure, by default with its decimals. The last text is ``undefined``."""
        spell = spell or f"{{:.{measure.decimals}f}}".format
        column = spelled(self.rows[measure.name], spell, undefined)
        indices = np.where(self.is_withheld, 0, column.indices.to_numpy() + 1)
        return picked(indices, [withheld, *column.dictionary.to_pylist()])

    @property
    def n_combinations(self) -> int:
        return math.prod(len(dimension.categories) for dimension in self.table.dimensions)

    @cached_property
    def places(self) -> NDArray[np.int64]:
        """Each row's place among all combinations of categories, the last dimension fastest."""
        n_values = self.n_combinations * len(self.table.measures)
        require_at_most(n_values, DENSE_VALUES, "values, counting empty combinations")
        places = np.zeros(self.rows.num_rows, dtype=np.int64)
        for dimension in self.table.dimensions:
            places = places * len(dimension.categories) + self._positions[dimension.name]
        return places

    def dense_values(self, measure: Measure, *, undefined: str, withheld: str) -> pa.Array:
        """Spell a measure for every combination; one with no cell is ``undefined``."""
        places = self.places
        column = self.values(measure, undefined=undefined, withheld=withheld)
        indices = np.full(self.n_combinations, len(column.dictionary) - 1, dtype=np.int32)
        indices[places] = column.indices.to_numpy()
        return pa.DictionaryArray.from_arrays(indices, column.dictionary)

    @cached_property
    def dataset(self) -> Dataset:
        """Lay out each dimension's code and labels, the measures, the status and the flags."""
        languages = self.publication.languages
        columns: list[tuple[Variable, pa.Array]] = []
        for dimension in self.table.dimensions:
            variable = Variable(dimension.name, "text", dimension.label, dimension.categories)
            columns.append((variable, self.categories(dimension, dimension.codes)))
            names = distinct(
                (f"{dimension.name}_{language}" for language in languages),
                taken=[*self.rows.column_names, *(one.name for one, _ in columns)],
            )
            for name, language in zip(names, languages, strict=True):
                label = {key: f"{text} [{language}]" for key, text in dimension.label.items()}
                texts = [category.label[language] for category in dimension.categories]
                labels = Variable(name, "text", label, is_label=True)
                columns.append((labels, self.categories(dimension, texts)))
        for measure in self.table.measures:
            values = self.rows[measure.name]
            variable = Variable(
                measure.name,
                "number" if measure.decimals else "integer",
                measure.label,
                unit=measure.unit,
                decimals=measure.decimals,
            )
            columns.append((variable, values if measure.decimals else values.cast(pa.int64())))
        statuses = tuple(Category(code, word(code, languages)) for code in STATUSES)
        status = Variable("status", "text", word("status", languages), statuses)
        columns.append((status, picked(self.is_withheld, STATUSES)))
        for name, marks in self.flags.items():
            flag = Variable(
                name, "integer", word(name, languages), unit=word("yes_no", languages), decimals=0
            )
            columns.append((flag, pa.array(marks.astype(np.int64), mask=self.is_withheld)))
        return Dataset(
            self.publication,
            self.table.name,
            self.table.title,
            self.notes,
            tuple(variable for variable, _ in columns),
            pa.table({variable.name: column for variable, column in columns}),
        )
