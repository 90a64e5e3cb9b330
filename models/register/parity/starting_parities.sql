-- One row per person with any evidence of children: their parity when observation starts.
-- Each piece of evidence is a count of children at 00:00 on a date. Less the known births before
-- that date, it implies a number of births that are on no record; the largest of these wins.
with counts as (
    select person_id, census_date as date, children_ever_born as n_children, 3 as preference
    from {{ ref('census_members') }}
    where children_ever_born > 0

    union all

    select children.person_id, censuses.census_date as date, children.n_children, 4 as preference
    from {{ ref('coresident_children') }} as children
    inner join {{ ref('censuses') }} as censuses on children.census = censuses.census
),

implications as (
    select person_id, 0 as n_unrecorded, 1 as preference
    from {{ ref('deliveries') }}
    where is_last

    union all

    select person_id, previous_children - n_known_before as n_unrecorded, 2 as preference
    from {{ ref('deliveries') }}
    where previous_children > n_known_before

    union all

    select
        counts.person_id,
        max(counts.n_children) - coalesce(max(known.n_known_before + known.n_live_born), 0)
            as n_unrecorded,
        counts.preference
    from counts
    left join {{ ref('deliveries') }} as known
        on counts.person_id = known.person_id and counts.date > known.date
    group by counts.person_id, counts.date, counts.preference
),

winners as (
    select
        person_id,
        cast(max(n_unrecorded) as int) as n_unrecorded,
        max_by(preference, 10 * n_unrecorded - preference) as preference
    from implications
    group by person_id
),

first_days as (
    select
        stays.person_id,
        greatest(min(stays.start_date), {{ window_date('start') }}) as start_date
    from {{ ref('stays') }} as stays
    inner join winners on stays.person_id = winners.person_id
    where coalesce(stays.end_date, {{ never() }}) >= {{ window_date('start') }}
    group by stays.person_id
)

select
    winners.person_id,
    first_days.start_date,
    winners.n_unrecorded,
    winners.n_unrecorded + coalesce(max(known.n_known_before + known.n_live_born), 0) as parity,
    case winners.preference
        when 1 then 'births'
        when 2 then 'previous_children'
        when 3 then 'children_ever_born'
        when 4 then 'own_children'
    end as evidence
from winners
inner join first_days on winners.person_id = first_days.person_id
left join {{ ref('deliveries') }} as known
    on winners.person_id = known.person_id and first_days.start_date > known.date
group by winners.person_id, first_days.start_date, winners.n_unrecorded, winners.preference
