-- One row per finding about a row of the events or of the histories.

select
    'events' as kind,
    given.row_id,
    given.person_id,
    case when given.person_id is null then 'unlinked' else 'unknown_person' end as rule,
    case when given.person_id is null then 'kept' else {{ unknown_person_action() }} end as action,
    coalesce(
        given.person_id || ' is not among the persons',
        'fits nobody in the register, so this ' || given.event || ' is lost'
    ) as detail
from {{ ref('input_events') }} as given
anti join {{ ref('own_events') }} as found on given.row_id = found.row_id
where not given.is_rejected

union all

select
    'events' as kind,
    row_id,
    person_id,
    fault as rule,
    case when fault = 'before_birth' then 'rejected' else 'repaired' end as action,
    'the ' || event || ' of ' || date || case fault
        when 'before_birth' then ' is before the birth of ' || person_id
        when 'after_death' then ' is after the death: dropped'
        when 'repeated' then ' is repeated, and counts once'
    end as detail
from {{ ref('own_events') }}
where fault is not null

union all

select
    'histories' as kind,
    given.row_id,
    given.person_id,
    case when persons.person_id is null then 'unknown_person' else 'before_birth' end as rule,
    case when persons.person_id is null then {{ unknown_person_action() }} else 'rejected' end
        as action,
    case
        when persons.person_id is null then given.person_id || ' is not among the persons'
        else given.date || ' is before the birth of ' || given.person_id
    end as detail
from {{ ref('input_histories') }} as given
left join {{ ref('persons') }} as persons on given.person_id = persons.person_id
where
    not given.is_rejected
    and coalesce({{ nearest_day('given.date', ['persons.birth_date']) }} < persons.birth_date, true)

{% for column in covariates('histories') %}
union all

select
    'histories' as kind,
    row_id,
    person_id,
    'two_values' as rule,
    'repaired' as action,
    'on ' || date || ', another row gives ' || max({{ column }}) over (partition by person_id, date)
    || ' for ' || {{ column }} || ', and that stands' as detail
from {{ ref('input_histories') }}
where not is_rejected
qualify {{ column }} < max({{ column }}) over (partition by person_id, date)
{% endfor %}
