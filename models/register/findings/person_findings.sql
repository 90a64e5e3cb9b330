-- One row per finding about who people are and when they died.
{# Snapshots alone record no deaths, so one that only a bulletin gives is no repair. #}
{% set inputs = study().inputs %}
{% set is_bulletin_expected = inputs.snapshots is mapping and not inputs.movements %}

with register_deaths as (
    select person_id, death_date, min(kind) as kind
    from {{ ref('death_records') }}
    where not is_bulletin
    group by person_id, death_date
)

select
    'persons' as kind,
    row_id,
    person_id,
    case when is_conflicting then 'conflicting_person' else 'repeated' end as rule,
    case when is_conflicting then 'rejected' else 'repaired' end as action,
    case
        when is_conflicting then person_id || ' is listed again with another sex or birth date'
        else person_id || ' is listed again, and counts once'
    end as detail
from {{ ref('repeated_persons') }}

union all

select
    'stays' as kind,
    given.row_id,
    given.person_id,
    'conflicting_person' as rule,
    'repaired' as action,
    'the stays of this person disagree: taken as ' || persons.sex || ', born on '
    || persons.birth_date || ', with weight ' || cast(persons.weight as double) as detail
from {{ ref('input_stays') }} as given
inner join {{ ref('persons') }} as persons on given.person_id = persons.person_id
where
    {{ has_persons_in_stays() }}
    and not given.is_rejected
    and (
        (
            given.birth_date <> persons.birth_date
            and not {{ may_be('given.birth_date', 'persons.birth_date') }}
        )
        or given.sex not in (persons.sex, 'unknown')
        or given.weight <> persons.weight
    )

union all

select
    kind,
    row_id,
    person_id,
    'before_birth' as rule,
    'rejected' as action,
    'a death on ' || death_date || ' is before the birth of ' || person_id as detail
from {{ ref('death_records') }}
where is_before_birth and is_bulletin

union all

select
    records.kind,
    records.row_id,
    records.person_id,
    case
        when records.death_date <> deaths.death_date then 'other_death_date'
        when deaths.is_in_register or {{ is_bulletin_expected }} then 'unknown_cause'
        else 'death_from_bulletin'
    end as rule,
    case when rule = 'unknown_cause' then 'kept' else 'repaired' end as action,
    case rule
        when 'other_death_date'
            then
                'gives ' || records.death_date || ', but ' || deaths.death_date || ' prevails: '
                || case
                    when deaths.is_in_register then 'the date in the register, in ' || origins.kind
                    else 'the date of an earlier bulletin'
                end
        when 'unknown_cause' then records.cause || ' is not in the list of causes'
        else 'the register has no death: taken from this bulletin, on ' || deaths.death_date
    end as detail
from {{ ref('death_records') }} as records
inner join {{ ref('deaths') }} as deaths on records.person_id = deaths.person_id
left join register_deaths as origins
    on deaths.person_id = origins.person_id and deaths.death_date = origins.death_date
left join {{ ref('icd_causes') }} as causes on records.cause = causes.icd_code
where
    not records.is_before_birth
    and (
        records.death_date <> deaths.death_date
        or not (deaths.is_in_register or {{ is_bulletin_expected }})
        or causes.cause = 'unknown'
    )

union all

select
    'deaths' as kind,
    row_id,
    person_id,
    'repeated' as rule,
    'repaired' as action,
    'a second bulletin for one death, which counts once' as detail
from {{ ref('death_records') }}
where is_bulletin and not is_before_birth
qualify row_number() over (partition by person_id order by death_date, cause, row_id) > 1
