"""How soon a map of 50,000 cells appears, in Chromium and through the WMS."""

import shutil
import statistics
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import LEXISCUBE, Figure, measure
from playwright.sync_api import sync_playwright

from lexiscube.server import create_app

N_CELLS = 50_000
N_REPEATS = 5
STUDY = """
name: A region the size of Andalusia
crs: EPSG:25830
maps:
  deaths: {counts: counts.csv, cell_size: 250}
release: {maps: all, languages: [en]}
"""
BOX = (100_000, 3_990_000, 620_000, 4_290_000)
NO_BACKGROUND_NETWORKING = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]

# Resolves, in seconds since the page was asked for, once a frame with the finished map is on show.
PAINTED = """async () => {
    const frame = () => new Promise(requestAnimationFrame);
    while (document.querySelector("main").ariaBusy === "true") await frame();
    await frame();
    await frame();
    return performance.now() / 1000;
}"""
ACTIONS = {
    "changing the method": """
        const method = document.querySelector("#choose-method");
        method.selectedIndex = 1;
        method.dispatchEvent(new Event("change"));""",
    "redrawing after a pan": "map.panBy([100, 50], {animate: false});",
}


def run(scale: float = 1.0) -> list[Figure]:
    n_cells = max(100, round(N_CELLS * scale))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _towns(n_cells).to_csv(folder / "counts.csv", index=False)
        (folder / "study.yml").write_text(STUDY)
        measure([*LEXISCUBE, "build", folder])
        measure([*LEXISCUBE, "export", folder, "--format", "csv"])
        seconds = in_browser(folder / "release") | _through_wms(folder / "release")
    return [
        Figure(f"map of {n_cells:,} cells: {step}", statistics.median(times), "s", at_most=1)
        for step, times in seconds.items()
    ]


def _towns(n_cells: int) -> pd.DataFrame:
    """Cells in clumps, with a ratio that rises from west to east."""
    rng = np.random.default_rng(1)
    towns = rng.uniform(BOX[:2], BOX[2:], (800, 2))
    points = rng.normal(towns[rng.integers(len(towns), size=3 * n_cells)], 1200)
    squares = rng.permutation(np.unique(points // 250, axis=0))[:n_cells]
    x, y = (squares * 250 + 125).T
    expected = rng.gamma(2, 10, n_cells)
    observed = rng.poisson(expected * (0.7 + 0.6 * (x - BOX[0]) / (BOX[2] - BOX[0])))
    columns = {"observed": observed, "expected": expected, "x": x, "y": y}
    return pd.DataFrame({"area_id": range(n_cells), **columns})


def in_browser(release: Path) -> dict[str, list[float]]:
    seconds: dict[str, list[float]] = {step: [] for step in ("opening the page", *ACTIONS)}
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=NO_BACKGROUND_NETWORKING
        )
        for _ in range(N_REPEATS):
            # Each page has its own, empty cache.
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            page.goto((release / "maps.html").as_uri())
            seconds["opening the page"].append(page.evaluate(PAINTED))
            if not page.locator("#legend tbody tr").count():
                raise RuntimeError("The map was not drawn.")
            for step, action in ACTIONS.items():
                timed = f"""async () => {{
                    const started = performance.now() / 1000;
                    {action}
                    return await ({PAINTED})() - started;
                }}"""
                seconds[step].append(page.evaluate(timed))
            page.close()
    return seconds


def _through_wms(release: Path) -> dict[str, list[float]]:
    client = create_app(release).test_client()
    query = (
        "version=1.3.0&request=GetMap&layers=deaths.ratio.spatial_model&crs=EPSG:25830"
        f"&bbox={','.join(map(str, BOX))}&width=1920&height=1108&format=image/png"
    )
    seconds = []
    for _ in range(N_REPEATS):
        started = time.monotonic()
        response = client.get(f"/wms?{query}")
        seconds.append(time.monotonic() - started)
        if response.mimetype != "image/png":
            raise RuntimeError(response.text)
    return {"a WMS picture 1,920 pixels wide": seconds}
