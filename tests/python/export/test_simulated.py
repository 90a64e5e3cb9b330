"""The release of a really built study: nothing in it leads back to a person or to the secret."""

import re
import shutil
import sqlite3
import zipfile
from contextlib import closing

import duckdb
import pyarrow.parquet as pq
import rdata
import tifffile
from PIL import Image

from lexiscube.disclosure.secret import SECRET_FILE, load_secret
from lexiscube.export import export_release

IDENTIFYING = re.compile(r".*(_id|given_name|surname_\d)|block")
OUR_WORDS = {"Esperanza", "Fuente"}
"""Names, but also how the release says life expectancy and source."""


def text_of(path):
    """Whatever text a file holds, however it is packed."""
    match path.suffix:
        case ".zip" | ".xlsx":
            with zipfile.ZipFile(path) as archive:
                # Shapes are bare coordinates, whose bytes spell short names by chance.
                names = [name for name in archive.namelist() if name[-4:] not in (".shp", ".shx")]
                return " ".join(archive.read(name).decode(errors="replace") for name in names)
        case ".parquet":
            rows = pq.read_table(path)
            return f"{rows.schema.metadata[b'lexiscube'].decode()} {rows.to_pydict()}"
        case ".RData":
            frame, metadata = rdata.read_rda(path).values()
            levels = [list(frame[name].cat.categories) for name in frame.select_dtypes("category")]
            return f"{frame.to_csv()} {levels} {metadata}"
        case ".gpkg":
            with closing(sqlite3.connect(path)) as database:
                return " ".join(database.iterdump())
        case ".tif":
            with tifffile.TiffFile(path) as tiff:
                return " ".join(str(tag.value) for tag in tiff.pages[0].tags)
        case ".png":
            with Image.open(path) as image:
                return str(image.text)
        case ".js":
            return re.sub(r"\\u(\w{4})", lambda found: chr(int(found[1], 16)), path.read_text())
        case ".px":
            return path.read_text("cp1252")
    return path.read_text("utf-8")


def words_of(text):
    return set(re.findall(r"[^\W_]+", text))


def column_words(path, is_wanted):
    rows = duckdb.read_csv(str(path), all_varchar=True).to_arrow_table()
    columns = (rows[name].drop_null().to_pylist() for name in rows.column_names if is_wanted(name))
    return words_of(" ".join(" ".join(column) for column in columns))


def test_no_file_holds_the_secret_an_id_or_a_name(simulated, simulated_export):
    private = set().union(
        *(column_words(p, IDENTIFYING.fullmatch) for p in simulated.glob("*.csv"))
    )
    # Simulated towns are named after surnames, and a name may hold a particle such as "del".
    places = column_words(simulated / "sections.csv", lambda _: True)
    private = {word for word in private - places - OUR_WORDS if not word.islower()}
    secrets = [(simulated / SECRET_FILE).read_text().strip(), load_secret(simulated)]
    assert {"P00000001", "B00000001", "García", "María"} <= private

    files = [*simulated_export.glob("release/**/*.*"), *simulated_export.glob("restricted/*.*")]
    found, readable = {}, set()
    for path in files:
        if path.parent.name in ("fonts", "leaflet"):
            continue
        text, raw = text_of(path), path.read_bytes()
        leaks = words_of(text) & private
        leaks |= {secret for secret in secrets if secret in text or secret.encode() in raw}
        if leaks:
            found[path.name] = sorted(leaks)[:5]
        if "female" in text:
            readable.add(path.suffix)
    assert found == {}
    assert readable >= {".zip", ".xlsx", ".parquet", ".RData", ".gpkg", ".tif", ".px", ".js"}


def test_several_processes_write_the_same_files(simulated_export, tmp_path, monkeypatch):
    monkeypatch.setattr("lexiscube.export.products.CELLS_PER_PROCESS", 1)
    shutil.copy2(simulated_export / "warehouse.duckdb", tmp_path)
    export_release(tmp_path, ["csv", "sdmx", "tif"], max_processes=2)
    for pattern in ("release/tables/*.csv", "release/maps/*.tif"):
        one, several = (
            {path.name: path.read_bytes() for path in folder.glob(pattern)}
            for folder in (simulated_export, tmp_path)
        )
        assert one and several == one
