"""The main paths in Firefox, driven by Mozilla's Marionette."""

import socket

import pytest
from marionette_driver import By, Wait
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette


@pytest.fixture(scope="module")
def firefox(program, tmp_path_factory):
    folder = tmp_path_factory.mktemp("firefox")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    browser = Marionette(
        bin=program("firefox-esr"),
        app="fxdesktop",
        port=port,
        headless=True,
        workspace=str(folder),
        gecko_log=str(folder / "gecko.log"),
        prefs={"browser.download.dir": str(folder), "browser.download.folderList": 2},
    )
    browser.start_session()
    browser.set_window_rect(width=1280, height=1000)
    browser.timeout.implicit = 30
    browser.downloads = folder
    yield browser
    browser.quit(in_app=False, clean=True)
    browser.cleanup()


def find(firefox, selector):
    return firefox.find_element(By.CSS_SELECTOR, selector)


def until(firefox, condition):
    Wait(firefox, timeout=30).until(lambda _: condition())


def expect_text(firefox, selector, text):
    script = "return document.querySelector(arguments[0])?.textContent ?? ''"
    until(firefox, lambda: text in firefox.execute_script(script, [selector]))


def test_a_headline_leads_to_a_table_that_is_changed_sorted_saved_and_left(firefox, root):
    firefox.navigate(f"{root}index.en.html")
    find(firefox, ".featured polyline")
    find(firefox, ".headlines a").click()
    expect_text(firefox, "#pivot tbody tr:last-child", "83.5")
    find(firefox, "#table [value=causes]").click()
    expect_text(firefox, "#title", "Table causes")
    find(firefox, "#sort-1").click()
    expect_text(firefox, "#pivot tbody tr:last-child", "Falls0*0*0.3†")
    find(firefox, "#csv").click()
    saved = firefox.downloads / "causes-selection.csv"
    until(firefox, lambda: saved.exists() and '"Falls",0,*,0,*,0.266,†' in saved.read_text("utf-8"))
    firefox.go_back()
    firefox.go_back()
    expect_text(firefox, "#title", "Table lives")


def test_a_place_is_found_and_its_cells_read_by_keyboard(firefox, root):
    firefox.navigate(f"{root}maps.html")
    find(firefox, "main[aria-busy=false]")
    find(firefox, "#place").send_keys("vera", Keys.ENTER)
    expect_text(firefox, "#details h2", "Vera")
    find(firefox, "#map").send_keys(Keys.ARROW_RIGHT * 6, Keys.ARROW_DOWN * 3)
    expect_text(firefox, "#details .code", "CRS25830RES250mN4142000E237750")


def test_own_children_are_drawn(firefox, root):
    firefox.navigate(f"{root}own-children.html")
    expect_text(firefox, "#estimates", "1835")
    assert len(firefox.find_elements(By.CSS_SELECTOR, "#tfr polyline")) == 3
