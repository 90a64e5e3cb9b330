"""One export: write every file in a scratch folder, then put the whole release in place."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from lexiscube.catalogue.release import Release, load_release
from lexiscube.export.editions import Editions
from lexiscube.export.folders import Folder
from lexiscube.export.formats import chosen_formats
from lexiscube.export.microdata import write_sample
from lexiscube.export.products import write_products
from lexiscube.export.staleness import changed_files
from lexiscube.pages import write_site
from lexiscube.pages.editions import write_editions
from lexiscube.privacy import restrict
from lexiscube.readers.names import listing
from lexiscube.workspace import locked, open_warehouse


@dataclass(frozen=True)
class Exported:
    """What an export wrote, and what its user should know."""

    folder: Path
    restricted_folder: Path | None
    formats: list[str]
    n_tables: int
    n_maps: int
    n_public_samples: int
    refusals: list[str]
    """Each names a file that was left out, and the limit that it passed."""
    warnings: list[str]
    edition: Path | None = None
    """The folder of the edition that it added."""


def export(
    folder: Path,
    asked: Sequence[str] | None,
    progress: Callable[[str], None],
    max_processes: int,
    may_replace_edition: bool,
) -> Exported:
    formats = chosen_formats(asked)
    with locked(folder) as scratch:
        public = Folder(folder / "release", scratch)
        restricted = Folder(folder / "restricted", scratch, is_private=True)
        try:
            for one in (public, restricted):
                one.tidy()
            with open_warehouse(folder) as connection:
                release = load_release(connection)
                formats = formats if asked else chosen_formats(release.formats)
                editions = Editions(release, folder, may_replace_edition)
                has_restricted = any(sample.is_restricted for sample in release.samples)
                # A folder of that name is the user's own affair until we have files for it.
                touched = [public, *([restricted] * bool(has_restricted or restricted.manifest()))]
                _require_replaceable(touched)
                warnings = [*_warnings(release, public, formats), *editions.check(formats)]
                public.draft.mkdir()
                refusals = write_products(
                    release, folder, public.draft, formats, progress, max_processes
                )
                progress("microdata")
                _write_samples(release, public.draft / "microdata", is_restricted=False)
                progress("pages")
                publication = replace(release.publication, has_editions=editions.is_any)
                write_site(replace(release, publication=publication), public.draft)
                new_edition = None
                if editions.is_any:
                    progress("editions")
                    records, new_edition = editions.add_to(public.draft, formats)
                    write_editions(release.publication, public.draft, records, new_edition)
                    if new_edition:
                        editions.seal(new_edition, records[-1], scratch)
                if has_restricted:
                    restricted.draft.mkdir(mode=0o700)
                    restrict(restricted.draft)
                    _write_samples(release, restricted.draft, is_restricted=True)
            # Writing may have taken minutes.
            _require_replaceable(touched)
            for one in touched:
                one.make_way()
            public.publish(formats, **release.keying)
            if has_restricted:
                restricted.publish([], **release.keying)
            elif restricted in touched:
                restricted.withdraw()
                warnings.append(
                    f"The study has no restricted samples now: {restricted.path} is gone."
                )
        finally:
            for one in (public, restricted):
                one.tidy()
    return Exported(
        folder=public.path,
        restricted_folder=restricted.path if has_restricted else None,
        formats=formats,
        n_tables=len(release.tables),
        n_maps=len(release.maps),
        n_public_samples=sum(not sample.is_restricted for sample in release.samples),
        refusals=refusals,
        warnings=warnings,
        edition=new_edition and public.path / new_edition.relative_to(public.draft),
    )


def _write_samples(release: Release, folder: Path, *, is_restricted: bool) -> None:
    for sample in release.samples:
        if sample.is_restricted == is_restricted:
            folder.mkdir(exist_ok=True)
            write_sample(release, sample, folder)


def _require_replaceable(folders: list[Folder]) -> None:
    for folder in folders:
        folder.require_replaceable()


def _warnings(release: Release, public: Folder, formats: list[str]) -> Iterator[str]:
    if changed := list(changed_files(public.path.parent, release.connection)):
        yield (
            f"{listing(changed, 5)} {'have' if changed[1:] else 'has'} changed since the last "
            "build, and the release shows that build. To publish the changes, run "
            "`lexiscube build` and export again."
        )
    previous = public.manifest()
    if previous and (lost := [name for name in previous["formats"] if name not in formats]):
        yield (
            f"The release no longer has these formats: {', '.join(lost)}. It is always replaced "
            "whole, so that its files cannot disagree. Export without --format to have all "
            "that the study chooses."
        )
    if not release.publication.crs and any(map_.cell_size for map_ in release.maps):
        yield (
            "The map files name no coordinate system, so a GIS cannot place them. Add one to "
            "study.yml, such as `crs: EPSG:25830`, and build again."
        )
