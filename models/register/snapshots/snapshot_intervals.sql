-- One row per person and interval between two snapshots in which anything happens to them: what the
-- later snapshot says, beside what the earlier one and the movements lead one to expect.
{% set snapshots, spells = ref('snapshot_dates'), ref('placed_spells') %}

with movements as (
    select
        movements.*,
        snapshots.date as earlier_date,
        row_number() over in_interval = 1 as is_first,
        lead(movements.row_id) over in_interval is null as is_last
    from {{ ref('counted_movements') }} as movements
    inner join {{ snapshots }} as snapshots
        on
            movements.date >= snapshots.date
            and movements.date < coalesce(snapshots.next_date, {{ never() }})
    window in_interval as (
        partition by movements.person_id, snapshots.date
        order by {{ movement_order('movements') }}
    )
),

interval_starts as (
    select * from movements where is_first
),

interval_ends as (
    select * from movements where is_last
),

intervals as (
    select spells.person_id, snapshots.previous_date as earlier_date
    from {{ spells }} as spells
    inner join {{ snapshots }} as snapshots on spells.first_date = snapshots.date
    union
    select person_id, last_date as earlier_date from {{ spells }}
    union
    select person_id, earlier_date from movements
    union
    select person_id, earlier_date from {{ ref('unlisted_infants') }}
)

select
    intervals.person_id,
    intervals.earlier_date,
    snapshots.next_date as later_date,
    earlier.row_id as earlier_row_id,
    later.row_id as later_row_id,
    later.building_id,
    later.section,
    later.x,
    later.y,
    first_movements.kind as first_kind,
    last_movements.row_id as last_row_id,
    last_movements.date as last_date,
    coalesce(last_movements.is_arrival, earlier.row_id is not null) as is_expected,
    case
        when last_movements.row_id is not null
            then coalesce({{ places_differ('last_movements', 'later') }}, false)
        else
            (earlier.building_id is distinct from later.building_id)
            or (earlier.section is distinct from later.section)
            or (earlier.x is distinct from later.x)
            or (earlier.y is distinct from later.y)
    end as is_elsewhere,
    -- Some offices draw the list up after the movements of its own day.
    coalesce(
        next_movements.is_arrival = (later.row_id is not null)
        and not coalesce({{ places_differ('next_movements', 'later') }}, false),
        false
    ) as is_settled_that_day
from intervals
inner join {{ snapshots }} as snapshots
    on intervals.earlier_date = snapshots.date and snapshots.next_date is not null
left join {{ spells }} as earlier
    on
        intervals.person_id = earlier.person_id
        and snapshots.date between earlier.first_date and earlier.last_date
left join {{ spells }} as later
    on
        intervals.person_id = later.person_id
        and snapshots.next_date between later.first_date and later.last_date
left join interval_starts as first_movements
    on
        intervals.person_id = first_movements.person_id
        and snapshots.date = first_movements.earlier_date
left join interval_ends as last_movements
    on
        intervals.person_id = last_movements.person_id
        and snapshots.date = last_movements.earlier_date
left join interval_starts as next_movements
    on intervals.person_id = next_movements.person_id and snapshots.next_date = next_movements.date
