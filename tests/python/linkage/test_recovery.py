"""Linkage of the simulated study, against the simulator's true links."""

import random

import duckdb
import pytest

from lexiscube.project import Resources, build_study

SOURCES = ["births.father", "births.mother", "c2001", "c2011", "deaths"]


def rows(folder, query):
    with duckdb.connect(str(folder / "warehouse.duckdb"), read_only=True) as connection:
        truth = connection.read_parquet(str(folder / "truth/links.parquet"))
        connection.register("truth", truth)
        return connection.sql(query).fetchall()


@pytest.mark.parametrize("source", SOURCES)
def test_the_true_links_are_recovered(simulated, source):
    [(n_unpaired, share_found, n_false, n_links)] = rows(
        simulated,
        f"""
        select
            count_if(links.source is null or truth.source is null),
            count_if(links.person_id = truth.person_id) / count(truth.person_id),
            count(links.person_id) - count_if(links.person_id = truth.person_id),
            count(links.person_id)
        from register.links full join truth using (source, record_id)
        where source = '{source}'
        """,
    )
    assert n_unpaired == 0
    # The targets for a million people, which benchmarks/linkage.py measures.
    assert share_found >= 0.99
    assert n_false < 0.002 * n_links


def test_the_trained_weights_find_how_often_dates_are_wrong(simulated):
    [(share_right, m, is_trained)] = rows(
        simulated,
        """
        select
            (select count_if(error is distinct from 'wrong_date') / count(*)
                from truth where source = 'c2001'),
            m,
            is_trained
        from register.link_weights
        where source = 'c2001' and comparison = 'birth_date' and level = 'same'
        """,
    )
    assert is_trained
    assert m == pytest.approx(share_right, abs=0.01)


def test_links_depend_on_neither_row_order_nor_threads(simulated, tmp_path):
    (tmp_path / "truth").symlink_to(simulated / "truth")
    for path in [simulated / "study.yml", *simulated.glob("*.geojson")]:
        (tmp_path / path.name).write_bytes(path.read_bytes())
    for path in simulated.glob("*.csv"):
        header, *lines = path.read_bytes().splitlines(keepends=True)
        random.Random(1).shuffle(lines)
        (tmp_path / path.name).write_bytes(b"".join([header, *lines]))
    selection = ["--select", "+linkage_review", "--indirect-selection", "empty"]
    build_study(tmp_path, selection, Resources(threads="1"))

    for table in ("register.links", "quality.linkage_review"):
        query = f"select * exclude (row_id) from {table} order by all"
        assert rows(tmp_path, query) == rows(simulated, query)
