-- One row per mention of a known person's death, in the register or on a bulletin.
with mentions as (
    select 'persons' as kind, given.row_id, given.person_id, given.death_date, given.cause
    from {{ ref('input_persons') }} as given
    inner join {{ ref('persons') }} as persons on given.row_id = persons.row_id
    where given.death_date is not null

    union all

    select
        'stays' as kind,
        given.row_id,
        given.person_id,
        least(case when given.end_reason = 'death' then given.end_date end, given.death_date)
            as death_date,
        given.cause
    from {{ ref('input_stays') }} as given
    inner join {{ ref('persons') }} as persons on given.person_id = persons.person_id
    where
        not given.is_rejected
        and given.start_date >= persons.birth_date
        and (given.end_reason = 'death' or given.death_date is not null)

    union all

    select 'movements' as kind, row_id, person_id, date as death_date, null as cause
    from {{ ref('input_movements') }}
    where not is_rejected and kind = 'death'

    union all

    select 'deaths' as kind, given.row_id, links.person_id, given.date as death_date, given.cause
    from {{ ref('input_deaths') }} as given
    inner join {{ ref('links') }} as links
        on given.row_id = links.row_id and links.source = 'deaths'
)

select
    mentions.kind,
    mentions.row_id,
    mentions.person_id,
    mentions.death_date,
    mentions.cause,
    mentions.kind = 'deaths' as is_bulletin,
    coalesce(mentions.death_date < persons.birth_date, false) as is_before_birth
from mentions
inner join {{ ref('persons') }} as persons on mentions.person_id = persons.person_id
where mentions.death_date is not null
