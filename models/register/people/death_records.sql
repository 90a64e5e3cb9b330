-- One row per mention of a known person's death, in the register or on a bulletin.
with mentions as (
    select
        kind, given_row_id as row_id, person_id, death_date, death_date_precision, cause
    from {{ ref('person_rows') }}
    where death_date is not null

    union all

    select
        'stays' as kind,
        given.row_id,
        given.person_id,
        least(case when given.end_reason = 'death' then given.end_date end, given.death_date)
            as death_date,
        case
            when
                given.end_reason = 'death'
                and given.end_date < coalesce(given.death_date, {{ never() }})
                then given.end_date_precision
            else given.death_date_precision
        end as death_date_precision,
        given.cause
    from {{ ref('input_stays') }} as given
    inner join {{ ref('persons') }} as persons on given.person_id = persons.person_id
    where
        not given.is_rejected
        and (
            given.start_date >= persons.birth_date
            or {{ may_be('given.start_date', 'persons.birth_date') }}
        )
        and (given.end_reason = 'death' or given.death_date is not null)

    union all

    select
        'movements' as kind, row_id, person_id, date as death_date,
        date_precision as death_date_precision, null as cause
    from {{ ref('input_movements') }}
    where not is_rejected and kind = 'death'

    union all

    select
        'deaths' as kind, given.row_id, links.person_id, given.date as death_date,
        given.date_precision as death_date_precision, given.cause
    from {{ ref('input_deaths') }} as given
    inner join {{ ref('links') }} as links
        on given.row_id = links.row_id and links.source = 'deaths'
),

other_dates as (
    select person_id, date, date_precision, true as is_alive from {{ ref('life_dates') }}
    where is_alive

    union all

    select links.person_id, given.date, given.date_precision, true as is_alive
    from {{ ref('input_births') }} as given
    inner join {{ ref('links') }} as links
        on given.row_id = links.row_id and links.source = 'births.mother'

    union all

    select person_id, death_date as date, death_date_precision as date_precision, false as is_alive
    from mentions
),

-- A death known to the month or year takes the day that a finer record of it gives. Else it comes
-- no sooner than the last day on which the person is known to have been alive.
bounds as (
    select
        mentions.kind,
        mentions.row_id,
        min(others.date) filter (where not others.is_alive and others.date_precision is null)
            as exact_date,
        min(others.date) filter (where not others.is_alive) as finer_date,
        max(others.date) filter (where others.is_alive) as last_date_alive
    from mentions
    inner join other_dates as others on mentions.person_id = others.person_id
    where
        mentions.death_date_precision is not null
        and coalesce(others.date_precision, '') not in ('year', mentions.death_date_precision)
        and {{ may_be('mentions.death_date', 'others.date') }}
    group by mentions.kind, mentions.row_id
),

dated_mentions as (
    select
        mentions.kind,
        mentions.row_id,
        mentions.person_id,
        mentions.cause,
        persons.birth_date,
        coalesce(bounds.exact_date, greatest(
            coalesce(bounds.finer_date, mentions.death_date),
            bounds.last_date_alive,
            case
                when {{ may_be('mentions.death_date', 'persons.birth_date') }}
                    then persons.birth_date
            end
        )) as death_date
    from mentions
    inner join {{ ref('persons') }} as persons on mentions.person_id = persons.person_id
    left join bounds on mentions.kind = bounds.kind and mentions.row_id = bounds.row_id
    where mentions.death_date is not null
)

select
    kind,
    row_id,
    person_id,
    death_date,
    cause,
    kind = 'deaths' as is_bulletin,
    death_date < birth_date as is_before_birth
from dated_mentions
