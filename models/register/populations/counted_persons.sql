-- One row per census and person found in it, with where they lived on its date.
-- The census's many columns stay out of these joins, which could not spill with them.
with linked_records as (
    select links.source as census, links.person_id, links.row_id
    from {{ ref('links') }} as links
    inner join {{ ref('censuses') }} as censuses on links.source = censuses.census
    where links.person_id is not null
),

-- Few people are counted twice, so only their records are ranked.
repeats as (
    select census, person_id
    from linked_records
    group by census, person_id
    having count(*) > 1
),

second_records as (
    select linked_records.row_id
    from linked_records
    inner join repeats
        on linked_records.census = repeats.census and linked_records.person_id = repeats.person_id
    inner join {{ ref('input_census_records') }} as records
        on linked_records.row_id = records.row_id
    qualify row_number() over (
        partition by linked_records.census, linked_records.person_id
        order by
            records.dwelling_id nulls last, records.weight,
            records.children_ever_born desc nulls last
            {{ covariate_list('census_records', 'records.COLUMN nulls last') }},
            records.row_id
    ) > 1
),

-- Someone who moves on the census date is placed where they moved to.
homes as (
    select censuses.census, stays.person_id, stays.section, stays.x, stays.y
    from {{ ref('stays') }} as stays
    inner join {{ ref('censuses') }} as censuses
        on
            stays.start_date <= censuses.census_date
            and coalesce(stays.end_date, {{ never() }}) >= censuses.census_date
            and coalesce(stays.next_start_date, {{ never() }}) > censuses.census_date
)

select
    records.census,
    censuses.census_date,
    records.person_id,
    records.row_id,
    year(persons.birth_date) as cohort,
    residences.person_id is not null as is_resident,
    residences.start_date as residence_start_date,
    residences.end_date as residence_end_date,
    residences.end_reason as residence_end_reason,
    homes.section,
    homes.x,
    homes.y
from linked_records as records
inner join {{ ref('censuses') }} as censuses on records.census = censuses.census
inner join {{ ref('persons') }} as persons on records.person_id = persons.person_id
left join second_records on records.row_id = second_records.row_id
left join homes on records.census = homes.census and records.person_id = homes.person_id
left join {{ ref('residences') }} as residences
    on
        records.person_id = residences.person_id
        and censuses.census_date >= residences.start_date
        and censuses.census_date <= coalesce(residences.end_date, {{ never() }})
where second_records.row_id is null
