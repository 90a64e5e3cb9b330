"""From the messy files of the shared study, the register recovers each person's true history."""

import pytest


@pytest.fixture(scope="module")
def study(simulated, open_simulation):
    with open_simulation(simulated) as connection:
        connection.execute(
            """
            create view stays as
            select true_stays as truth, built
            from truth.stays as true_stays
            full join warehouse.register.stays as built using (person_id, start_date);

            create view true_deliveries as
            select unnest([mother_id, father_id]) as person_id, date, n_live_born
            from truth.deliveries;

            create table parities as
            select *, (
                select coalesce(sum(n_live_born), 0) from true_deliveries as had
                where had.person_id = episodes.person_id
                    and had.date < episodes.start_date + (start_reason = 'birth')::int
            ) as true_parity
            from warehouse.register.episodes where population = 'residents';
            """
        )
        yield connection


def rows(connection, query):
    return connection.execute(query).fetchall()


def test_no_row_is_rejected(study):
    assert rows(study, "select sum(n_rejected) from warehouse.quality.reconciliation") == [(0,)]


def test_records_are_linked_to_their_people(study):
    found = rows(
        study,
        """
        select
            avg((built.person_id is not null)::int) filter (true_links.person_id is not null),
            avg((built.person_id is distinct from true_links.person_id)::int)
                filter (built.person_id is not null)
        from truth.links as true_links
        left join warehouse.register.links as built using (source, record_id)
        group by source
        """,
    )
    assert len(found) == 5
    assert all(linked >= 0.99 and wrong < 0.002 for linked, wrong in found)


def test_movements_give_the_true_stays(study):
    assert not rows(
        study,
        """
        from stays
        where truth.building_id is distinct from built.building_id
            or truth.end_reason is distinct from built.end_reason
            or (not truth.is_expired and truth.end_date is distinct from built.end_date)
        """,
    )


def test_an_unreported_exit_is_put_between_the_last_movement_and_the_expiry(study):
    assert rows(
        study,
        """
        select distinct built.end_date >= built.start_date and built.end_date < (
            select min(date) from files.movements
            where person_id = truth.person_id and kind = 'expiry' and date > truth.end_date
        )
        from stays where truth.is_expired
        """,
    ) == [(True,)]


def test_buildings_are_placed_in_their_true_cells(study):
    shares = dict(
        rows(
            study,
            """
            select placed_by, avg((built.cell_250m = true_buildings.cell_250m)::int)
            from warehouse.register.buildings as built
            join truth.buildings as true_buildings using (building_id)
            group by placed_by
            """,
        )
    )
    assert "unplaced" not in shares
    # A simulated street or block lies within one cell. A settlement does not.
    assert shares["coordinates"] == shares["street"] == shares["block"] == 1


def test_the_events_are_the_true_deliveries_of_residents(study):
    [(n_found, n_false, n_true)] = rows(
        study,
        """
        with found as (
            select person_id, date, n_events from warehouse.register.events
            where population = 'residents' and event = 'birth'
        ),
        wanted as (
            select distinct person_id, date, n_live_born
            from true_deliveries join truth.stays using (person_id)
            where date >= '2002-01-01' and date between start_date and coalesce(end_date, date)
        )
        select
            (select count(*) from found),
            (select count(*) from (from found except from wanted)),
            (select count(*) from wanted)
        """,
    )
    # A resident father's child may be born outside the region, with no bulletin.
    assert n_false == 0 and n_found >= 0.99 * n_true > 500


def test_women_of_fertile_age_have_their_true_parity(study):
    [(at_delivery, at_any_time)] = rows(
        study,
        """
        select
            avg((parity = true_parity)::int) filter (end_reason = 'birth'),
            avg((parity = true_parity)::int)
        from parities where sex = 'female' and cohort between 1970 and 1999
        """,
    )
    # No file knows the children of a newcomer who has no more here and is in no census.
    assert at_delivery > 0.98 and at_any_time > 0.94
