"""Keep some of a table's rows and make new columns, before SQL types them.

This is where `where`, `missing`, `derive`, joined columns and dates in parts take effect, with the
`codes` of columns that are not coded. DuckDB rewrites the staged copy once, whatever the format.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace

import duckdb

from lexiscube.errors import Refusal, suggestion
from lexiscube.queries import sql_name
from lexiscube.readers.codes import MISSING, code_key, recoded
from lexiscube.readers.duckdb_text import as_text
from lexiscube.readers.kinds import Role
from lexiscube.readers.names import fold, listing, plain, sql_text
from lexiscube.readers.survey import rows_of
from lexiscube.readers.table import Copying, Table
from lexiscube.study.inputs import DateParts, Source
from lexiscube.workspace import OFFLINE, is_full_disk

_FAULT, _LINE = '"#fault"', '"#line"'
_FOUND = "\0"
"""In a guard's message, what its query found."""
_ROUNDED = r"\d([.,]\d+)?[eE]\+\d\d"
# An expression with one of these can change while the input does not.
_UNSTEADY = re.compile(
    r"\b(select|from|current_\w+|localtime\w*|now|today|random|age|\w*uuid\w*)\b"
)


@dataclass(frozen=True)
class _Step:
    columns: str = "*"
    condition: str = "true"
    derived: str | None = None
    """The key under `derive`, for a step that runs the study's own SQL."""


@dataclass(frozen=True)
class _Filter:
    header: str
    values: list[str]
    position: int
    step: int


@dataclass(frozen=True)
class _Guard:
    """A query on the finished ``rows`` that gives a row, for the message, if they are misread."""

    query: str
    message: str


@dataclass(kw_only=True)
class Reshaped(Table):
    """A table with steps to run on its copy. New columns follow those of ``base``."""

    base: Table
    source: Source
    steps: list[_Step] = field(default_factory=list)
    filters: list[_Filter] = field(default_factory=list)
    guards: list[_Guard] = field(default_factory=list)
    origins: dict[int, list[int]] = field(default_factory=dict)
    """For a new column that has the role of the columns that it was made from: those."""

    @classmethod
    def of(cls, table: Table, source: Source) -> "Reshaped":
        shared = {each.name: getattr(table, each.name) for each in fields(Table)}
        own = {"header": list(table.header), "labels": dict(table.labels)}
        return cls(**shared | own, base=table, source=source)

    def finished(self) -> Table:
        return replace(self, separator=",") if self.steps else self.base

    def position(self, header: str) -> int | None:
        found = [at for at, own in enumerate(self.header) if own and fold(own) == fold(header)]
        if len(found) > 1:
            raise Refusal(f"{self.name} has two columns called {header}. Rename one of them.")
        return found[0] if found else None

    def needed(self, header: str, key: str) -> int:
        if (position := self.position(header)) is not None:
            return position
        own = {fold(each): each for each in self.header if each}
        raise Refusal(
            f"{self.name} has no column {header}, which {self.source.key}.{key} names."
            f"{suggestion(header, own.values()) or suggestion(header, own)} "
            f"Its columns are: {listing(list(own.values()))}."
        )

    def keep(self, header: str, values: list[str]) -> None:
        position = self.needed(header, "where")
        self.filters.append(_Filter(header, values, position, len(self.steps)))
        is_kept = self._is_among(position, values)
        self.steps.append(_Step(condition=f"{is_kept} or {_FAULT} is not null"))

    def blank(self, position: int, values: list[str], role: Role | None) -> None:
        is_missing = self._is_among(position, values)
        if role == "number":
            numbers = ", ".join(f"try_cast({sql_text(value)} as double)" for value in values)
            is_missing += f" or try_cast({_column(position)} as double) in ({numbers})"
        blanked = f"case when {is_missing} then null else {_column(position)} end"
        self.steps.append(_Step(f"* replace ({blanked} as {_column(position)})"))

    def recode(self, position: int, codes: Mapping[str, list[str]], missing: list[str]) -> int:
        """Add a copy of a column with our codes, where the rest of ``missing`` are null."""
        branches = [
            f"when {self._is_among(position, theirs)} then {sql_text(ours)}"
            for ours, theirs in codes.items()
        ]
        branches += [f"when {self._is_among(position, missing)} then null"] if missing else []
        value = f"case {' '.join(branches)} else {_column(position)} end"
        new = self._add(self.header[position], value)
        self.origins[new] = [position]
        self.labels[new] = self.labels.get(position, {})
        return new

    def join(self, name: str, headers: list[str], role: Role | None) -> int:
        texts = [self._value(self.needed(header, f"columns.{name}")) for header in headers]
        parts = [rf"regexp_replace({text}, '^(\d+)\.0$', '\1')" for text in texts]
        # A part that has lost digits must leave the whole unreadable.
        branches = [f"when regexp_full_match({x}, '{_ROUNDED}') then {x}" for x in parts]
        if role != "text":
            # The rest of a code means nothing without its start. NA alone could be a code.
            no_start = ", ".join(sql_text(word) for word in MISSING if word != "na")
            branches.append(f"when coalesce(lower({parts[0]}) in ({no_start}), true) then null")
            branches.append(f"when concat({', '.join(parts)}) = '{'NA' * len(parts)}' then null")
        title = "+".join(headers)
        new = self._add(
            title, f"case {' '.join(branches)} else nullif(concat({', '.join(parts)}), '') end"
        )
        if role != "text":
            spaced = f"concat_ws(' + ', {', '.join(parts)})"
            self.guards.append(
                _Guard(
                    f"""
                    select {_column(new)} || ' stands for both ' || min({spaced})
                        || ' and ' || max({spaced})
                    from rows where not regexp_full_match({_column(new)}, '{_ROUNDED}')
                    group by {_column(new)} having min({spaced}) <> max({spaced}) order by 1
                    """,
                    f"when {title} are joined, {_FOUND}. Give each part all its zeros, in the file "
                    f"or under {self.source.key}.derive, as with "
                    f"lpad({sql_name(headers[-1])}, 3, '0').",
                )
            )
        return new

    def date(self, name: str, parts: DateParts) -> int:
        """Add a date as year-month-day, with 00 for what is unknown."""
        year, month, day = (
            self._part(self.needed(header, f"columns.{name}")) if header else "'00'"
            for header in (parts.year, parts.month, parts.day)
        )
        is_short = f"regexp_full_match({year}, '\\d\\d?')"
        is_unknown = f"({year} in ('0', '00', '99') and {month} in ('0', '00', '99')"
        is_unknown += f" and {day} in ('0', '00', '99'))"
        if latest := self.source.input.latest_year:
            whole = f"cast({latest} - ({latest} + 100 - cast({year} as integer)) % 100 as varchar)"
            if not (parts.month and parts.day):
                is_unknown = "false"
            year = f"case when {is_short} and not {is_unknown} then {whole} else {year} end"
        else:
            self.guards.append(
                _Guard(
                    f"""
                    select max({year}) filter (where {is_short} and {year} not in ('0', '00', '99'))
                        as example
                    from rows
                    having example is not null and 2 * countif({is_short} and not {is_unknown})
                        > countif(not {is_unknown})
                    """,
                    f"column {parts.year}: {_FOUND} is a year of two digits, which leaves the "
                    f"century in doubt. In study.yml, under {self.source.key}, add\n"
                    "    latest_year: 2021    # if 21 is 2021, and 22 is 1922",
                )
            )
        return self._add(
            "-".join(parts.headers),
            f"""case
                when {is_unknown} then null
                when regexp_matches({month}, '^\\pL') then {day} || '-' || {month} || '-' || {year}
                else {year} || '-' || {month} || '-' || {day}
            end""",
        )

    def derive(
        self, name: str, expression: str, ours: Mapping[str, str], role: Role | None
    ) -> None:
        """Add the study's own column. It can use the file's names, and ``ours`` for them."""
        folded = [fold(header) for header in self.header]
        names = {
            name: folded.index(fold(header))
            for name, header in ours.items()
            if fold(header) in folded
        } | {header: at for at, header in enumerate(self.header) if folded.count(folded[at]) == 1}
        usable = {
            fold(name): f"{self._value(at)} as {sql_name(name)}"
            for name, at in names.items()
            if name and not re.fullmatch(r"#(\d+|fault|line)", name)
        }
        own = ", ".join([*map(_column, range(len(self.header))), _FAULT, _LINE])
        new = _column(len(self.header))
        self.steps += [
            _Step(", ".join(["*", *usable.values()])),
            _Step(f"{own}, (\n{expression}\n) as {new}", derived=name),
        ]
        type_name = self._type_of_last_column(name, expression, list(filter(None, names)))
        text = as_text(new, type_name, is_number=role == "number")
        self.steps.append(_Step(f"* replace ({text} as {new})"))
        self.header = [*("" if fold(x) == fold(name) else x for x in self.header), name.strip()]
        self.is_live |= bool(_UNSTEADY.search(expression.lower()))

    def copy(self, copying: Copying) -> bool:
        unshaped = copying.target.with_suffix(".unshaped")
        roles = dict(copying.roles)
        for position in sorted(self.origins, reverse=True):
            if position in roles:
                roles |= dict.fromkeys(self.origins[position], roles[position])
        is_whole = self.base.copy(replace(copying, target=unshaped, roles=roles))
        rows, connection = rows_of(self.base, unshaped), copying.connection
        columns = ", ".join([*map(_column, range(len(self.header))), _FAULT, _LINE])
        try:
            connection.execute(
                f"copy (select {columns} from ({self._query(rows, self.steps)})) "
                f"to {sql_text(str(copying.target))} (format csv, header false, new_line '\\n')"
            )
        except duckdb.Error as error:
            if is_full_disk(str(error)):
                raise
            raise self._failed_expression(connection, rows) or error from None
        self._note_absent_values(copying, rows)
        unshaped.unlink()
        written = self._named(rows_of(self, copying.target), len(self.header))
        for guard in self.guards:
            if found := connection.execute(f"with rows as ({written}) {guard.query}").fetchone():
                raise Refusal(f"{self.name}, {guard.message}".replace(_FOUND, found[0]))
        return is_whole

    def _add(self, title: str, value: str) -> int:
        self.steps.append(_Step(f"*, {value} as {_column(len(self.header))}"))
        self.header.append(title)
        return len(self.header) - 1

    def _value(self, position: int) -> str:
        """A column's text, where what the file itself declares as missing is null."""
        text = f"nullif(trim({_column(position)}), '')"
        if declared := self.missing_codes.get(position):
            return f"case when {text} not in ({', '.join(map(sql_text, declared))}) then {text} end"
        return text

    def _part(self, position: int) -> str:
        text, missing = _key(self._value(position)), ", ".join(map(sql_text, MISSING))
        return f"case when {text} not in ({missing}) then {text} else '00' end"

    def _is_among(self, position: int, values: Iterable[str]) -> str:
        """Match as `codes` do: by value or by label, whatever the case or a decimal zero."""
        labels = self.labels.get(position, {})
        spellings = {*values, *recoded(labels, {"found": list(values)}, labels)}
        keys = ", ".join(_key(sql_text(each)) for each in sorted(spellings))
        return f"coalesce({_key(_column(position))}, '') in ({keys or 'null'})"

    @staticmethod
    def _named(rows: str, n_columns: int) -> str:
        names = ", ".join([*map(_column, range(n_columns)), _FAULT, _LINE])
        return f"from {rows} as staged({names})"

    def _query(self, rows: str, steps: list[_Step]) -> str:
        named = [_column(at) for at, header in enumerate(self.base.header) if header]
        filled = ", ".join([*(f"nullif(trim({column}), '')" for column in named), _FAULT])
        query = f"{self._named(rows, len(self.base.header))} where coalesce({filled}) is not null"
        for step in steps:
            query = f"select {step.columns} from ({query}) where {step.condition}"
        return query

    def _type_of_last_column(self, name: str, expression: str, names: list[str]) -> str:
        nulls = ", ".join(["cast(null as varchar)"] * (len(self.base.header) + 1))
        try:
            duckdb.SQLExpression(expression)
            with duckdb.connect(config={**OFFLINE}) as connection:
                query = self._query(f"(select {nulls}, 0)", self.steps)
                columns = connection.execute(f"describe {query}").fetchall()
        except duckdb.Error as error:
            if found := re.search(r'Referenced column "(.*?)"', str(error)):
                reason = f"there is no column {found[1]}. The columns are: {listing(names)}."
            elif "must appear in the GROUP BY" in str(error):
                reason = "it sums up several rows. Give each row's own value, or use `over ()`."
            else:
                reason = f"{_reason(error)} Every column is text: cast it to compute with it."
            raise self._bad_expression(name, reason) from None
        if len(columns) != len(self.header) + 3 or re.search(r"(?i)\bunnest\s*\(", expression):
            raise self._bad_expression(name, "it must give one value for each row.")
        return str(columns[-1][1])

    def _failed_expression(
        self, connection: duckdb.DuckDBPyConnection, rows: str
    ) -> Refusal | None:
        for index, step in enumerate(self.steps):
            if step.derived:
                try:
                    query = self._query(rows, self.steps[: index + 1])
                    connection.execute(f"select max(hash(columns(*))) from ({query})").fetchall()
                except duckdb.Error as error:
                    hint = (
                        "Use try_cast where a value may be no number, or list it under `missing`."
                    )
                    return self._bad_expression(step.derived, f"{_reason(error)} {hint}")
        return None

    def _bad_expression(self, name: str, reason: str) -> Refusal:
        return Refusal(f"study.yml, {self.source.key}.derive.{name}, on {self.name}: {reason}")

    def _note_absent_values(self, copying: Copying, rows: str) -> None:
        for each in self.filters:
            labels = self.labels.get(each.position, {})
            seen = copying.connection.execute(
                f"select distinct coalesce(trim({_column(each.position)}), '') "
                f"from ({self._query(rows, self.steps[: each.step])}) order by 1"
            ).fetchall()
            keys = {code_key(x) for (text,) in seen for x in (text, labels.get(text, text))}
            keys |= {re.sub("[t ]00:00:00$", "", key) for key in keys}
            kept = {code_key(value) for value in each.values}
            alike = {plain(value) for value in each.values if plain(value)[:1].isalpha()}
            if near := [x for (x,) in seen if plain(x) in alike and code_key(x) not in kept]:
                copying.notices.append(
                    f"{self.name}: `where` leaves out the rows with {listing(near, 5)} in "
                    f"{each.header}. If that is a slip of the hand, list it too."
                )
            for value in each.values:
                if code_key(value) not in keys:
                    copying.absent[each.header, value] = [text for (text,) in seen[:50] if text]


def _column(position: int) -> str:
    """No expression of the study's uses such a name."""
    return f'"#{position}"'


def _key(text: str) -> str:
    ending = r"^(-?\d+)[.,]0+$|^(\d{4}-\d\d-\d\d)[t ]00:00:00$"
    return rf"regexp_replace(lower(trim({text})), '{ending}', '\1\2')"


def _reason(error: duckdb.Error) -> str:
    first_line = re.sub(r"^[\w ]+ Error: ", "", str(error).partition("\n")[0])
    return (
        re.sub(r"( when casting from source column .*|\. You might need.*)|\.$", "", first_line)
        + "."
    )
