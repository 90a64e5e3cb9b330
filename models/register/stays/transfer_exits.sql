-- One row per removal that is only the other half of a move, and so closes nothing: it names a
-- place that the person has already left, or falls on the day of an entry elsewhere.
with removals as (
    select row_id, person_id, date, building_id, section, x, y
    from {{ ref('screened_movements') }}
    where fault is null and kind in ('exit', 'expiry')
),

arrivals as (
    select person_id, date, kind, building_id, section, x, y
    from {{ ref('screened_movements') }}
    where fault is null and is_arrival

    union all

    -- Whoever is in a snapshot had arrived by the day before.
    select
        person_id, {{ add_days('first_date', -1) }} as date, 'move' as kind,
        building_id, section, x, y
    from {{ ref('placed_spells') }}
),

histories as (
    select
        removals.row_id,
        removals.person_id,
        removals.date,
        max(case when {{ places_differ('removals', 'arrivals') }} then arrivals.date end)
            as last_arrival_elsewhere,
        max(case when not {{ places_differ('removals', 'arrivals') }} then arrivals.date end)
            as last_arrival_there,
        bool_or(
            arrivals.date = removals.date
            and arrivals.kind = 'entry'
            and {{ places_differ('removals', 'arrivals') }} is null
        ) as has_incomparable_entry
    from removals
    inner join arrivals
        on removals.person_id = arrivals.person_id and removals.date >= arrivals.date
    group by removals.row_id, removals.person_id, removals.date
),

verdicts as (
    select
        row_id,
        person_id,
        date,
        case
            when last_arrival_elsewhere = date or last_arrival_elsewhere > last_arrival_there
                then 'transfer'
            when has_incomparable_entry then 'doubtful'
            else 'exit'
        end as verdict
    from histories
),

-- With no places to compare, an entry and a removal on one day are a move if the person was
-- resident, and else a visit. Either way the day changes nothing, so the other days decide.
doubts as (
    select row_id, person_id, date from verdicts
    where verdict = 'doubtful'
),

changes as (
    select arrivals.person_id, arrivals.date, true as is_arrival
    from arrivals
    left join doubts on arrivals.person_id = doubts.person_id and arrivals.date = doubts.date
    where doubts.row_id is null

    union all

    select person_id, date, false as is_arrival from verdicts
    where verdict = 'exit'
)

select row_id from verdicts
where verdict = 'transfer'

union all

select doubts.row_id
from doubts
inner join changes on doubts.person_id = changes.person_id and doubts.date > changes.date
group by doubts.row_id
having
    max(case when changes.is_arrival then changes.date end)
    > max(case when changes.is_arrival then {{ always() }} else changes.date end)
