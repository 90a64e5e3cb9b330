-- One row per readable movement, with the fault, if any, that sets it aside on its own.
with opening as (
    select min(date) as date from {{ ref('snapshot_dates') }}
),

movements as (
    select
        given.row_id,
        given.person_id,
        coalesce(settled.date, given.date) as date,
        given.kind,
        given.building_id,
        coalesce(buildings.section, given.section) as section,
        coalesce(given.x, buildings.x) as x,
        coalesce(given.y, buildings.y) as y,
        {{ place_key('given') }} as place,
        case
            when persons.birth_date is null then 'unknown_person'
            when coalesce(settled.date, given.date) < persons.birth_date then 'before_birth'
            when coalesce(settled.date, given.date) > deaths.death_date then 'after_death'
            when coalesce(settled.date, given.date) < opening.date then 'before_first_snapshot'
        end as fault
    from {{ ref('input_movements') }} as given
    cross join opening
    left join {{ ref('movement_dates') }} as settled on given.row_id = settled.row_id
    left join {{ ref('persons') }} as persons on given.person_id = persons.person_id
    left join {{ ref('deaths') }} as deaths on given.person_id = deaths.person_id
    left join {{ ref('buildings') }} as buildings on given.building_id = buildings.building_id
    where not given.is_rejected
)

select
    row_id,
    person_id,
    date,
    kind,
    building_id,
    section,
    x,
    y,
    place,
    kind in ('entry', 'move') as is_arrival,
    case
        when fault is not null then fault
        when lag(kind) over same_place_and_day = kind then 'repeated'
    end as fault,
    -- Of two arrivals on one day, the place that is also left that day is the earlier one.
    lead(kind) over same_place_and_day = 'exit' as is_left_at_once
from movements
window same_place_and_day as (
    partition by person_id, date, place
    order by
        case kind when 'entry' then 1 when 'move' then 2 when 'exit' then 3 else 4 end, kind, row_id
)
