-- One row per movement that counts, recorded or implied by snapshots, with its neighbours.
with confirmed_places as (
    select last_row_id, building_id, section, x, y
    from {{ ref('snapshot_intervals') }}
    where last_row_id is not null and is_expected and not is_elsewhere
),

movements as (
    select
        'movements' as source,
        recorded.row_id,
        recorded.person_id,
        recorded.date,
        recorded.kind,
        recorded.is_arrival,
        recorded.is_left_at_once,
        recorded.place,
        -- The next snapshot completes a place that the movement gives in part, or not at all.
        {% for column in ['building_id', 'section', 'x', 'y'] %}
        coalesce(recorded.{{ column }}, listed.{{ column }}) as {{ column }},
        {% endfor %}
        cast(null as date) as snapshot_date
    from {{ ref('counted_movements') }} as recorded
    left join confirmed_places as listed on recorded.row_id = listed.last_row_id

    union all

    select
        source, row_id, person_id, date, kind, kind <> 'exit' as is_arrival,
        null as is_left_at_once, null as place, building_id, section, x, y, snapshot_date
    from {{ ref('snapshot_movements') }}
)

select
    source,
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
    order by date, snapshot_date nulls last, {{ movement_order('movements') }}
)
