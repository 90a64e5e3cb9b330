-- One row per removal that is only the other half of a move, and so closes nothing: it names a
-- place that the person has already left, or falls on the day of an entry elsewhere.
with removals as (
    select row_id, person_id, date, building_id, section, x, y, place
    from {{ ref('screened_movements') }}
    where fault is null and kind in ('exit', 'expiry')
),

arrivals as (
    select person_id, date, kind, building_id, section, x, y
    from {{ ref('screened_movements') }}
    where fault is null and is_arrival
),

histories as (
    select
        removals.row_id,
        removals.person_id,
        removals.date,
        removals.place,
        max(case when {{ places_differ('removals', 'arrivals') }} then arrivals.date end)
            as last_arrival_elsewhere,
        max(case when not {{ places_differ('removals', 'arrivals') }} then arrivals.date end)
            as last_arrival_there,
        max(case when arrivals.date < removals.date then arrivals.date end) as earlier_arrival,
        bool_or(arrivals.date = removals.date and arrivals.kind = 'entry') as has_entry_that_day
    from removals
    inner join arrivals on removals.person_id = arrivals.person_id and removals.date >= arrivals.date
    group by removals.row_id, removals.person_id, removals.date, removals.place
)

select row_id
from histories
where
    last_arrival_elsewhere = date
    or last_arrival_elsewhere > last_arrival_there
    -- With no place to go by, an entry is elsewhere if the person was still resident.
    or (
        place is null and has_entry_that_day and earlier_arrival is not null
        and not exists (
            select 1 from removals
            where
                removals.person_id = histories.person_id
                and removals.date >= histories.earlier_arrival
                and removals.date < histories.date
        )
    )
