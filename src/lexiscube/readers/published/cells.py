"""A published table on its way to being staged: what each step reads and adds to."""

from dataclasses import dataclass, field
from typing import Any

from duckdb import DuckDBPyConnection

from lexiscube.readers.inspection import MatchedTable, Reading
from lexiscube.readers.names import fold, listing
from lexiscube.readers.published.headers import SCALES
from lexiscube.readers.published.inspection import given_of
from lexiscube.readers.published.meanings import Meanings
from lexiscube.study.inputs import Source
from lexiscube.study.published import Counts

Json = dict[str, Any]

FIRST_LINES = """
    select file_number, min(line) as line from cells
    group by 1 having min(cells.line) < max(cells.line)
"""


@dataclass
class Labelled:
    """A column of labels."""

    name: str
    """Ours, or the covariate's."""
    header: str
    column: str
    """In `cells`."""
    is_used: bool
    sums: dict[str, float]
    n_rows: dict[str, int]
    meanings: Meanings

    @property
    def parts(self) -> list[str]:
        return [label for label, each in self.meanings.items() if each.part == "part"]

    @property
    def is_key(self) -> bool:
        """Whether it surely tells cells apart. Another column may be a remark or a value."""
        return self.is_used or self.name in ("sex", *SCALES)


@dataclass
class Cells:
    """The connection's table `cells`, which has a column of labels d0, d1, ... for each name."""

    reading: Reading
    files: list[Json]
    connection: DuckDBPyConnection
    is_of_cells: bool
    columns: list[Labelled] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    @property
    def source(self) -> Source:
        return self.reading.source

    @property
    def given(self) -> Counts:
        return given_of(self.source)

    @property
    def title(self) -> str:
        return listing([file["name"] for file in self.files], 2)

    def rows(self, query: str) -> list[tuple[Any, ...]]:
        return self.connection.execute(query).fetchall()


def position_of(matched: MatchedTable, name: str) -> int | None:
    found = {fold(own): at for own, at in (matched.covariates | matched.columns).items()}
    return found.get(fold(name))
