-- One row per source record.
with records as (
    select input as source, row_id, coalesce(record_id, person_id) as record_id, person_id
    from {{ ref('input_census_records') }}
    where not is_rejected
    union all
    select 'deaths' as source, row_id, person_id as record_id, person_id
    from {{ ref('input_deaths') }}
    where not is_rejected
    {% for parent in ['mother', 'father'] %}
    union all
    select 'births.{{ parent }}' as source, row_id, birth_id as record_id, {{ parent }}_id
    from {{ ref('input_births') }}
    where not is_rejected and {{ parent }}_id is not null
    {% endfor %}
)

select
    records.source,
    records.record_id,
    records.row_id,
    persons.person_id,
    case when persons.person_id is not null then 'id' end as stage,
    cast(null as double) as score
from records
left join {{ ref('persons') }} as persons on records.person_id = persons.person_id
