-- One row per entry or move: the stay that it opens, closed by the next movement.
{{ config(materialized='view') }}

select
    source,
    row_id,
    person_id,
    date as start_date,
    case
        -- The person left at an unknown time: on any day from the last movement to the eve of
        -- the expiry.
        when next_kind = 'expiry'
            then {{ add_days('date', 'floor(' ~ days_between('date', 'next_date') ~ ' * '
                ~ draw("'expiry ' || person_id || ' ' || cast(next_date as string)") ~ ')') }}
        else next_date
    end as end_date,
    case
        when next_kind in ('entry', 'move') then 'move'
        when next_kind in ('exit', 'expiry') then 'exit'
        when next_kind = 'death' then 'death'
    end as end_reason,
    next_kind,
    next_date,
    next_row_id,
    building_id,
    section,
    x,
    y
from {{ ref('sequenced_movements') }}
where is_arrival
