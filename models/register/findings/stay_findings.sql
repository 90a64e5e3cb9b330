-- One row per finding about a stay. Those made from movements are reported as movements.

with verdicts as (
    select
        reviewed.*,
        case
            when fault is not null then case when kind in ('stays', 'movements') then fault end
            when kind = 'stays' and next_start_date < coalesce(end_date, {{ never() }})
                then 'overlap'
            when kind = 'stays' and death_date < end_date then 'closed_by_death'
            when
                {{ days_between(
                    'birth_date', 'least(end_date, death_date, ' ~ window_date('end') ~ ')'
                ) }}
                > 120 * 365.25
                then 'very_old'
            when end_date is null and end_reason in ('exit', 'move') then 'undated_exit'
        end as rule
    from {{ ref('reviewed_stays') }} as reviewed
)

select distinct
    kind,
    row_id,
    person_id,
    rule,
    case
        when rule in ('unknown_person', 'before_birth', 'undated_death') then 'rejected'
        when rule in ('very_old', 'undated_exit') then 'kept'
        else 'repaired'
    end as action,
    case rule
        when 'unknown_person' then person_id || ' is not among the persons, or has no birth date'
        when 'before_birth'
            then 'starts on ' || start_date || ', before the birth on ' || birth_date
        when 'undated_death' then 'ends in a death that has no date, here or in any other input'
        when 'after_death' then 'starts after the death on ' || death_date || ': dropped'
        when 'repeated' then 'the stay from ' || start_date || ' is repeated, and counts once'
        when 'same_start' then 'another stay starts on ' || start_date || ' and ends later: dropped'
        when 'overlap' then 'cut short by the stay that starts on ' || next_start_date
        when 'closed_by_death' then 'cut short by the death on ' || death_date
        when 'very_old' then 'observed beyond age 120: is a death or an exit missing?'
        when 'undated_exit' then 'has a reason to end but no date, so it stays open'
    end as detail
from verdicts
where rule is not null

union all

select
    'persons' as kind,
    persons.row_id,
    persons.person_id,
    'no_stay' as rule,
    'kept' as action,
    persons.person_id || ' has no stay, and is never observed' as detail
from {{ ref('persons') }} as persons
where
    {{ study().inputs.persons is mapping and not has_stays_from_birth() }}
    and not exists (
        select 1 from {{ ref('reviewed_stays') }} as stays
        where stays.person_id = persons.person_id and stays.fault is null
    )
