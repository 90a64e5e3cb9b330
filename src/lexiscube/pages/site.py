"""Write a release's static site: its pages, their scripts and their data."""

import shutil
from functools import partial
from pathlib import Path

from xstatic.pkg import leaflet

from lexiscube.catalogue.release import Release
from lexiscube.catalogue.typeface import FONT_FILES
from lexiscube.pages import overview
from lexiscube.pages.data_files import Json, write_data
from lexiscube.pages.downloads import downloads
from lexiscube.pages.map_data import table_maps, write_map
from lexiscube.pages.places import load_places
from lexiscube.pages.table_data import table_data
from lexiscube.pages.templating import STATIC, templates
from lexiscube.pages.words import all_words, format_date, format_number, word


def write_site(release: Release, folder: Path) -> None:
    """Add the pages to a release folder. They offer the files that it already holds."""
    _copy_assets(folder / "site")
    tables, maps = _write_tables(release, folder), _write_maps(release, folder)
    headlines, charts = overview.headlines(release), overview.charts(release)
    write_data(folder, "home", charts)
    write_data(folder, "words", all_words())

    samples = [
        {
            "title": sample.title,
            "period": None,
            "downloads": downloads(folder, "microdata", sample.name),
        }
        for sample in release.samples
        if not sample.is_restricted
    ]
    offered = {
        heading: files
        for heading, entries in {"tables": tables, "maps": maps, "microdata": samples}.items()
        if (files := [each for each in entries if each["downloads"]])
    }
    has_page = {
        "index": True,
        "tables": tables,
        "maps": maps or table_maps(release),
        "own-children": any(entry["is_own_children"] for entry in tables),
    }
    pages = [page for page, has_content in has_page.items() if has_content]
    home = {"headlines": headlines, "charts": charts, "downloads": offered}
    for language in release.publication.languages:
        for page in pages:
            _write_page(
                release,
                folder,
                page,
                language,
                {"pages": pages, **home},
            )


def _copy_assets(site: Path) -> None:
    # Contents only: an installed package may be read-only, and its copy must not be.
    vendor = Path(leaflet.BASE_DIR)
    copies = {site / path.relative_to(STATIC): path for path in STATIC.rglob("*.*")}
    copies |= {site / "leaflet" / name: vendor / name for name in ("leaflet.js", "leaflet.css")}
    copies |= {site / "fonts" / path.name: path for path in FONT_FILES}
    for target, source in copies.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)


def _write_tables(release: Release, folder: Path) -> list[Json]:
    entries = [
        {
            "name": table.name,
            "is_own_children": table.kind == "own_children"
            and {"year", "smoothing"} <= {dimension.name for dimension in table.dimensions},
            "kind": table.kind,
            "subject": table.subject,
            "title": table.title,
            "period": table.period,
            "file": write_data(folder, f"tables/{table.name}", table_data(release, table)),
            "downloads": downloads(folder, "tables", table.name),
        }
        for table in release.tables
    ]
    write_data(folder, "tables", entries)
    return entries


def _write_maps(release: Release, folder: Path) -> list[Json]:
    publication = release.publication
    maps = [map_ for map_ in release.maps if map_.layers]
    needs_places = not all(release.outlines_of(x) or release.borders_of(x) for x in maps)
    places = load_places(release) if needs_places else None
    entries = [
        write_map(release, map_, places, folder)
        | {"downloads": downloads(folder, "maps", map_.name)}
        for map_ in maps
    ]
    for outlines in release.outlines.values():
        from lexiscube.pages.outline_data import write_outlines

        write_outlines(outlines, folder)
    index = {
        "title": publication.title,
        "source": publication.source,
        "language": publication.language,
        "crs": publication.crs,
        "places": places and write_data(folder, "places", places.data),
        "entries": entries,
        "tables": [
            each | {"downloads": downloads(folder, "tables", each["table"])}
            for each in table_maps(release)
        ],
    }
    write_data(folder, "maps", index)
    return entries


def _write_page(release: Release, folder: Path, page: str, language: str, content: Json) -> None:
    publication = release.publication

    def link(page: str, language: str = language) -> str:
        return f"{page}.html" if language == publication.language else f"{page}.{language}.html"

    text = templates.get_template(f"{page}.html").render(
        content,
        page=page,
        language=language,
        publication=publication,
        link=link,
        word=partial(word, language=language),
        day=partial(format_date, language=language),
        number=partial(format_number, language=language),
    )
    (folder / link(page)).write_text(text, encoding="utf-8", newline="\n")
