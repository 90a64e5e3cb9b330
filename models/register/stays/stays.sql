-- One row per clean stay, not yet clipped to the window. Stays of one person never overlap.
-- On a day that two stays share, events belong to the later one.
{{ config(materialized='view') }}

with cut_stays as (
    select
        reviewed.*,
        least(end_date, next_start_date) as cut_date,
        next_start_date < coalesce(end_date, {{ never() }}) as is_overlapped,
        coalesce(
            death_date <= coalesce(end_date, {{ never() }})
            and death_date < coalesce(next_start_date, {{ never() }}),
            false
        ) as ends_in_death
    from {{ ref('reviewed_stays') }} as reviewed
    where fault is null
)

select
    person_id,
    sex,
    birth_date,
    weight,
    start_date,
    case when ends_in_death then death_date else cut_date end as end_date,
    case
        when ends_in_death then 'death'
        when is_overlapped then 'move'
        when next_start_date = end_date and end_reason in ('exit', 'death') then 'move'
        when end_date is null then 'censored'
        else coalesce(end_reason, 'censored')
    end as end_reason,
    next_start_date,
    is_arrival_by_move,
    building_id,
    section,
    x,
    y
    {{ covariate_list('stays') }}
from cut_stays
