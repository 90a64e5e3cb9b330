-- One row per clean stay, not yet clipped to the window. Stays of one person never overlap.
-- On a day that two stays share, events belong to the later one. A stay that the next one carries
-- on lasts until that one starts, so no day is lost between the last of a month and the first.
{{ config(materialized='view') }}

with cut_stays as (
    select
        reviewed.*,
        next_start_date <= coalesce({{ last_day_to_carry_on() }}, {{ never() }}) as is_carried_on,
        coalesce(
            death_date <= coalesce(end_date, {{ never() }})
            and death_date < coalesce(next_start_date, {{ never() }}),
            false
        ) as ends_in_death
    from {{ ref('reviewed_stays') }} as reviewed
    where fault is null
),

-- Of stays with one start, only the first knows what came before, and it is set aside.
hidden_moves as (
    select person_id, start_date
    from {{ ref('reviewed_stays') }}
    where fault in ('repeated', 'same_start') and is_arrival_by_move
)

select
    stays.kind,
    stays.row_id,
    stays.person_id,
    stays.sex,
    stays.birth_date,
    stays.weight,
    stays.start_date,
    case
        when stays.ends_in_death then stays.death_date
        when stays.is_carried_on then stays.next_start_date
        else stays.end_date
    end as end_date,
    case
        when stays.ends_in_death then 'death'
        when stays.is_carried_on then 'move'
        when stays.end_date is null then 'censored'
        else coalesce(stays.end_reason, 'censored')
    end as end_reason,
    stays.next_start_date,
    stays.is_arrival_by_move or hidden_moves.person_id is not null as is_arrival_by_move,
    stays.building_id,
    stays.section,
    stays.x,
    stays.y
    {{ covariate_list('stays', 'stays.COLUMN') }}
from cut_stays as stays
left join hidden_moves
    on stays.person_id = hidden_moves.person_id and stays.start_date = hidden_moves.start_date
