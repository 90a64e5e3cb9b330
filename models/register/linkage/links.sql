-- One row per census record, death bulletin and named parent of a birth bulletin.
with stage_links as (
    select record_key, person_key, 'exact' as stage, 1e0 as score from {{ ref('exact_links') }}
    union all
    select record_key, person_key, 'probabilistic' as stage, score
    from {{ ref('probabilistic_links') }}
    union all
    select record_key, person_key, 'household' as stage, null as score
    from {{ ref('household_links') }}
),

found as (
    select stage_links.record_key, persons.person_id, stage_links.stage, stage_links.score
    from stage_links
    inner join {{ ref('persons') }} as persons on stage_links.person_key = persons.row_id
),

records as not materialized (
    select source, row_id, record_key, person_id, fingerprint, coalesce(own_id, fingerprint) as id
    from {{ ref('link_records') }}
),

repeated_ids as (
    select source, id from records group by source, id having count(*) > 1
),

repeats as (
    select
        records.record_key,
        row_number() over (
            partition by records.source, records.id order by records.fingerprint, records.row_id
        ) as repeat_number
    from records
    semi join repeated_ids on records.source = repeated_ids.source and records.id = repeated_ids.id
)

select
    records.source,
    concat(records.id, '#' || nullif(repeats.repeat_number, 1)) as record_id,
    records.row_id,
    coalesce(named.person_id, found.person_id) as person_id,
    case when named.person_id is not null then 'id' else found.stage end as stage,
    case when named.person_id is not null then 1e0 else found.score end as score
from records
left join repeats on records.record_key = repeats.record_key
left join {{ ref('persons') }} as named on records.person_id = named.person_id
left join found on records.record_key = found.record_key
