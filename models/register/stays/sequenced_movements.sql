-- One row per movement that counts, with those before and after it.
-- On one day the order is entry or move, death, exit.
with movements as (
    select
        screened.row_id,
        screened.person_id,
        screened.date,
        screened.kind,
        screened.is_arrival,
        screened.is_left_at_once,
        screened.place,
        screened.building_id,
        screened.section,
        screened.x,
        screened.y
    from {{ ref('screened_movements') }} as screened
    left join {{ ref('transfer_exits') }} as transfers on screened.row_id = transfers.row_id
    where screened.fault is null and transfers.row_id is null
)

select
    row_id,
    person_id,
    date,
    kind,
    is_arrival,
    building_id,
    section,
    x,
    y,
    coalesce(lag(is_arrival) over life, false) as was_resident,
    lead(kind) over life as next_kind,
    lead(date) over life as next_date,
    lead(row_id) over life as next_row_id
from movements
window life as (
    partition by person_id
    order by
        date, is_arrival desc, is_left_at_once desc nulls last, kind, place nulls first, row_id
)
