"""Write each table and map in the chosen formats: in this process or, when large, in several."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import cache, partial
from pathlib import Path
from threading import Thread

from lexiscube.catalogue.descriptions import Map, Table
from lexiscube.catalogue.release import Release, load_release
from lexiscube.errors import Refusal
from lexiscube.export.formats import (
    AREA_FORMATS,
    GRID_FORMATS,
    OUTLINE_FORMATS,
    TABLE_FORMATS,
    Content,
    Format,
)
from lexiscube.export.limits import Unfit
from lexiscube.export.maps.areas import Areas
from lexiscube.export.tables.cells import Cells
from lexiscube.workspace import open_warehouse

CELLS_PER_PROCESS = 100_000
"""Fewer are written before another process has started."""


def write_products(
    release: Release,
    study: Path,
    draft: Path,
    formats: list[str],
    progress: Callable[[str], None],
    max_processes: int,
) -> list[str]:
    """Write into ``draft`` the release of the warehouse in ``study``. Give the refusals."""
    products = _products(release)
    n_worthwhile = min(len(products), release.n_cells() // CELLS_PER_PROCESS)
    n_processes = min(max_processes, n_worthwhile, 61)  # Windows allows no more
    if n_processes > 1:
        outcomes = _write_apart(study, draft, formats, len(products), n_processes)
    else:
        outcomes = (_write(release, product, draft, formats) for product in products)
    refusals: list[str] = []
    for product in products:
        progress(f"{'table' if isinstance(product, Table) else 'map'} {product.name}")
        refusals += next(outcomes)
    return refusals + [refusal for rest in outcomes for refusal in rest]


def _products(release: Release) -> list[Table | Map]:
    return [*release.tables, *release.maps]


def _write(release: Release, product: Table | Map, draft: Path, formats: list[str]) -> list[str]:
    if isinstance(product, Map):
        irregular = OUTLINE_FORMATS if release.outlines_of(product) else AREA_FORMATS
        possible = GRID_FORMATS if product.cell_size else irregular
        chosen = [one for one in possible if one.name in formats]
        return list(_write_each(Areas(release, product), chosen, draft / "maps", product.name))
    if wanted := [one for one in TABLE_FORMATS if one.name in formats]:
        cells = Cells(release.publication, product, release.cells(product))
        return list(_write_each(cells, wanted, draft / "tables", product.name))
    return []


def _write_each(
    content: Content, formats: list[Format[Content]], folder: Path, name: str
) -> Iterator[str]:
    for format_ in formats:
        folder.mkdir(exist_ok=True)
        path = folder / f"{name}{format_.ending}"
        try:
            format_.write(content, path)
        except Unfit as reason:
            yield f"{folder.name}/{path.name} was not written: {reason}."


def _write_apart(
    study: Path, draft: Path, formats: list[str], n_products: int, n_processes: int
) -> Iterator[list[str]]:
    # The writers hold Python's lock, so threads would take turns.
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(n_processes, context, _follow_parent) as pool:
        try:
            yield from pool.map(partial(_write_numbered, study, draft, formats), range(n_products))
        except BrokenProcessPool:
            raise Refusal(
                "A process of the export was stopped, probably for lack of memory. The last "
                "release is unchanged. Try again with --threads 1."
            ) from None


def _write_numbered(study: Path, draft: Path, formats: list[str], number: int) -> list[str]:
    release = _opened(study)
    return _write(release, _products(release)[number], draft, formats)


@cache
def _opened(study: Path) -> Release:
    return load_release(open_warehouse(study))


def _follow_parent() -> None:
    """End with the export, even a killed one, or the warehouse would stay open."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    Thread(target=watch, daemon=True).start()
