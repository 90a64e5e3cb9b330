"""Keep each named edition, unchanged, in release/editions, and its true values in the ledger."""

import hashlib
import os
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path

import duckdb

from lexiscube.catalogue.release import Release
from lexiscube.disclosure import ledger
from lexiscube.disclosure.ledger import EDITION_FILE, EDITIONS, Entry, Json
from lexiscube.errors import Refusal
from lexiscube.export.spelling import as_json
from lexiscube.privacy import restrict
from lexiscube.queries import sql_name
from lexiscube.workspace import MANIFEST

CHECKSUMS = "SHA256SUMS"


@dataclass(frozen=True)
class Editions:
    """Those of the study in ``folder``, during one export."""

    release: Release
    folder: Path
    may_replace: bool

    @property
    def _name(self) -> str | None:
        return self.release.publication.edition

    @cached_property
    def _published(self) -> list[Json]:
        return ledger.published_editions(self.folder)

    @cached_property
    def _namesake(self) -> Json | None:
        # On Windows and macOS, names that differ in case are one folder.
        name = (self._name or "").casefold()
        return next((each for each in self._published if each["edition"].casefold() == name), None)

    @property
    def is_any(self) -> bool:
        return bool(self._name or self._published)

    def check(self, formats: list[str]) -> Iterator[str]:
        """Refuse to change an edition unasked, and give what the user should know."""
        if self.may_replace and not self._name:
            raise Refusal("--replace-edition needs `edition` under release in study.yml.")
        name = self._namesake["edition"] if self._namesake else self._name
        entry = ledger.last_entry(self.folder, name) if name and not self.may_replace else None
        if entry and (changed := _changed_tables(self.release, entry)):
            raise Refusal(
                f"Edition {name} was exported on {entry.date}, and the warehouse now differs from "
                f"it in: {', '.join(changed[:5])}{', ...' * (len(changed) > 5)}. `lexiscube diff` "
                "shows how.\nFor a new edition, give release.edition a new name in study.yml and "
                "build again. To correct this one, export with --replace-edition."
            )
        if self._namesake and entry and (lacked := set(formats) - set(self._namesake["formats"])):
            yield (
                f"Edition {name} stays as it is, without {', '.join(sorted(lacked))}. "
                "To add them, export with --replace-edition."
            )
        for record in self._kept():
            if altered := _altered_files(self.folder / "release" / EDITIONS / record["edition"]):
                yield (
                    f"Edition {record['edition']} no longer matches its checksums in "
                    f"{', '.join(altered[:3])}. Restore the files from your backup."
                )

    def _kept(self) -> list[Json]:
        return [x for x in self._published if not (self.may_replace and x is self._namesake)]

    def add_to(self, draft: Path, formats: list[str]) -> tuple[list[Json], Path | None]:
        """Give a whole draft its editions. Return their records, and the folder of a new one."""
        records, new = self._kept(), None
        if self._name and (self.may_replace or not self._namesake):
            new = draft / EDITIONS / self._name
            shutil.copytree(draft, new, ignore=lambda at, _: [EDITIONS] * (Path(at) == draft))
        for record in records:
            source = self.folder / "release" / EDITIONS / record["edition"]
            shutil.copytree(source, draft / EDITIONS / source.name, copy_function=_link)
        if new:
            record = {
                "edition": self._name,
                "date": datetime.now(UTC).date().isoformat(),
                "entry": ledger.next_path(self.folder).name,
                "provisional_from": self.release.publication.provisional_from,
                "languages": self.release.publication.languages,
                "formats": formats,
                "replaces": self._namesake and self._namesake["date"],
            }
            records = [*records, record]
        return records, new

    def seal(self, new: Path, record: Json, scratch: Path) -> None:
        """Write a new edition's checksums and its entry, which counts once it is published."""
        (new / EDITION_FILE).write_bytes(as_json(record, indent=2).encode())
        paths = sorted(
            path.relative_to(new).as_posix() for path in new.rglob("*") if path.is_file()
        )
        sums = "".join(f"{_sha256(new / name)}  {name}\n" for name in paths)
        (new / CHECKSUMS).write_bytes(sums.encode())

        release = self.release
        entry = Entry(
            scratch / "ledger.next", record["edition"], record["date"], release.definitions
        )
        shutil.rmtree(entry.path, ignore_errors=True)
        try:
            _write_entry(release, entry)
            home = ledger.next_path(self.folder).parent
            if not home.exists():
                home.mkdir(mode=0o700)
                restrict(home)
            (home / ".gitignore").write_text("*\n", encoding="utf-8")
            entry.path.rename(home / record["entry"])
        finally:
            shutil.rmtree(entry.path, ignore_errors=True)


def protected_cells(release: Release, cube: str) -> str:
    """Give the query of a cube's protected cells, with today's true values. It is confidential."""
    table = f"work.{sql_name(f'protected__{cube}')}"
    if "current_events" in release.connection.sql(f"from {table}").columns:
        return f"from {table}"
    return (
        f"select *, true_events as current_events, unweighted_ticks as current_ticks from {table}"
    )


def _write_entry(release: Release, entry: Entry) -> None:
    queries = {entry.table(name): f"from release.{sql_name(name)}" for name in _tables(release)}
    queries |= {entry.cells(cube): protected_cells(release, cube) for cube in entry.definitions}
    for path, query in queries.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        release.connection.sql(query).to_parquet(str(path), compression="zstd")
    manifest = {
        "generator": "lexiscube",
        "edition": entry.edition,
        "date": entry.date,
        **release.keying,
        "definitions": entry.definitions,
    }
    (entry.path / MANIFEST).write_bytes(as_json(manifest, indent=2).encode())


def _tables(release: Release) -> list[str]:
    """Those of the schema `release` that a build made."""
    query = "select table_name from meta.relations where schema_name = 'release' order by all"
    return [name for (name,) in release.connection.sql(query).fetchall()]


def _changed_tables(release: Release, entry: Entry) -> list[str]:
    then = {path.stem for path in entry.table("any").parent.glob("*.parquet")}
    now = set(_tables(release))
    changed = (then ^ now) | {name for name in then & now if _differs(release, entry, name)}
    return sorted(changed, key=lambda name: (name.startswith("_"), name))


def _differs(release: Release, entry: Entry, name: str) -> bool:
    columns = "* exclude (formats)" if name == "_study" else "*"
    query = f"""
        with
            earlier as (select {columns} from read_parquet($1, hive_partitioning = false)),
            later as (select {columns} from release.{sql_name(name)})
        (from earlier except all from later) union all (from later except all from earlier) limit 1
    """
    try:
        return bool(release.connection.execute(query, [str(entry.table(name))]).fetchall())
    except (duckdb.BinderException, duckdb.ConversionException):  # it has other columns
        return True


def _altered_files(edition: Path) -> list[str]:
    if not (edition / CHECKSUMS).is_file():
        return [CHECKSUMS]
    lines = (edition / CHECKSUMS).read_text(encoding="utf-8", errors="replace").splitlines()
    return [
        name
        for checksum, _, name in (line.partition("  ") for line in lines)
        if not (edition / name).is_file() or _sha256(edition / name) != checksum
    ]


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _link(source: str, target: str) -> None:
    """The old release stays whole until the new one takes its place, so nothing is moved."""
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)
