import threading
from types import SimpleNamespace

import duckdb
import pages_release
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

from lexiscube.catalogue.release import load_release
from lexiscube.pages import write_site
from lexiscube.server import address_of, create_server

NO_BACKGROUND_NETWORKING = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="session")
def study(tmp_path_factory):
    """A made-up study's folder, its warehouse, and its release with a few downloads."""
    folder = tmp_path_factory.mktemp("pages") / "año #1"
    for name in ["tables/deaths.csv", "tables/deaths.es.csv", "tables/deaths.json",
                 "tables/deaths.sdmx.csv", "tables/1841-año.px",
                 "maps/tumours.gpkg", "microdata/people.csv"]:  # fmt: skip
        (folder / "release" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "release" / name).write_text(name, encoding="utf-8")
    with duckdb.connect(pages_release.write_warehouse(folder), read_only=True) as warehouse:
        write_site(load_release(warehouse), folder / "release")
        yield SimpleNamespace(folder=folder, release=folder / "release", warehouse=warehouse)


@pytest.fixture(scope="session")
def address(study):
    """Where the real server offers the release."""
    server = create_server(study.release, 0)
    threading.Thread(target=server.run, daemon=True).start()
    return address_of(server)


# Not for the session: Playwright keeps an event loop running, which other tests must not meet.
@pytest.fixture(scope="package")
def browser(program):
    path = program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=NO_BACKGROUND_NETWORKING)


@pytest.fixture
def root(request, study):
    """The site's address: on disk, unless the test is parametrised with "server"."""
    is_served = getattr(request, "param", "disk") == "server"
    return request.getfixturevalue("address") if is_served else f"{study.release.as_uri()}/"


@pytest.fixture(scope="package")
def tab(browser):
    return browser.new_page()


@pytest.fixture(scope="session")
def serious_faults():
    """List what axe-core finds seriously wrong with a page's accessibility."""
    # It cannot fetch style sheets from disk, which only an experimental rule reads.
    axe, options = Axe(), {"resultTypes": ["violations"], "preload": False}
    return lambda page: [
        (fault["id"], fault["nodes"][0]["html"])
        for fault in axe.run(page, options=options).response["violations"]
        if fault["impact"] in ("serious", "critical")
    ]


@pytest.fixture
def visit(tab, root):
    """Open a page of the site. Afterwards the console must be clean, and every request local."""
    complaints, requests = [], []
    listeners = {
        "console": lambda message: complaints.append(message.text),
        "pageerror": lambda error: complaints.append(error.stack),
        "request": lambda request: requests.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)

    def visit(page, width=1280, height=900):
        tab.goto("about:blank")
        tab.set_viewport_size({"width": width, "height": height})
        tab.goto(root + page)
        tab.locator("main:not([aria-busy=true])").wait_for()
        return tab

    visit.requests, visit.complaints = requests, complaints
    yield visit
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert complaints == []
    assert [url for url in requests if not url.startswith((root, "data:", "blob:"))] == []
