-- One row per census and parent: how many of their own children, of any age, live with them.
with members as (
    select
        records.input as list,
        coalesce(records.household_id, records.dwelling_id) as household_id,
        coalesce(records.line, records.row_id) as line,
        coalesce(
            year(censuses.census_date) - year(coalesce(persons.birth_date, records.birth_date))
            - cast(
                {{ birthday('censuses.census_date') }}
                < {{ birthday('coalesce(persons.birth_date, records.birth_date)') }} as int
            ),
            records.age
        ) as age,
        coalesce(nullif(persons.sex, 'unknown'), records.sex) as sex,
        records.relationship,
        records.marital_status,
        records.mother_line,
        links.person_id
    from {{ ref('input_census_records') }} as records
    inner join {{ ref('censuses') }} as censuses on records.input = censuses.census
    left join {{ ref('links') }} as links
        on records.row_id = links.row_id and records.input = links.source
    left join {{ ref('persons') }} as persons on links.person_id = persons.person_id
    where
        not records.is_rejected
        and coalesce(records.household_id, records.dwelling_id) is not null
        and (records.relationship is not null or records.line is not null)
),

mothers as ({{ matched_parents('members', 'female') }}),

fathers as ({{ matched_parents('members', 'male') }}),

parents as (
    select list, household_id, parent_line from mothers
    union all
    select list, household_id, parent_line from fathers
)

select
    members.list as census,
    members.person_id,
    cast(count(*) as int) as n_children
from parents
inner join members
    on
        parents.list = members.list
        and parents.household_id = members.household_id
        and parents.parent_line = members.line
where members.person_id is not null
group by members.list, members.person_id
