-- One row per census record, death bulletin, event and named parent of a birth bulletin.
with stage_links as (
    select
        record_key,
        person_key,
        'exact' as stage,
        1e0 as score
    from {{ ref('exact_links') }}
    union all
    select
        record_key,
        person_key,
        'probabilistic' as stage,
        score
    from {{ ref('probabilistic_links') }}
    union all
    select
        record_key,
        person_key,
        'household' as stage,
        null as score
    from {{ ref('household_links') }}
),

found as (
    select
        stage_links.record_key,
        persons.person_id,
        stage_links.stage,
        stage_links.score
    from stage_links
    inner join {{ ref('persons') }} as persons on stage_links.person_key = persons.row_id
)

-- Two branches with one join each: a chain of joins would hold every record in memory twice.
select
    records.source,
    records.record_id,
    records.row_id,
    persons.person_id,
    case when persons.person_id is not null then 'id' end as stage,
    case when persons.person_id is not null then 1e0 end as score
from {{ ref('link_records') }} as records
left join {{ ref('persons') }} as persons on records.person_id = persons.person_id
where records.person_id is not null

union all

select
    records.source,
    records.record_id,
    records.row_id,
    found.person_id,
    found.stage,
    found.score
from {{ ref('link_records') }} as records
left join found on records.record_key = found.record_key
where records.person_id is null
