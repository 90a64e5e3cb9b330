-- One row per census and parent: how many of their own children, of any age, live with them.
{% set rules = study().parity %}

with records as (
    select
        input,
        row_id,
        is_rejected,
        birth_date,
        age,
        sex,
        relationship,
        marital_status,
        mother_line,
        -- Households are often numbered afresh in each dwelling.
        coalesce(dwelling_id, '') || '/' || coalesce(household_id, '') as full_household_id,
        coalesce(
            line, row_number() over (partition by input, dwelling_id, household_id order by row_id)
        ) as full_line
    from {{ ref('input_census_records') }}
    where
        coalesce(household_id, dwelling_id) is not null
        and input in (
            select kin.input from {{ ref('input_census_records') }} as kin
            where kin.relationship is not null or kin.mother_line is not null
        )
),

members as (
    select
        records.input as list,
        records.full_household_id as household_id,
        records.full_line as line,
        coalesce(
            year(censuses.census_date) - year(coalesce(persons.birth_date, records.birth_date))
            - cast(
                {{ birthday('censuses.census_date') }}
                < {{ birthday('coalesce(persons.birth_date, records.birth_date)') }} as int
            ),
            records.age
        ) as age,
        coalesce(nullif(persons.sex, 'unknown'), records.sex) as sex,
        case
            when records.relationship not in ({{ sql_texts([''] + rules.ignored_relationships) }})
                then records.relationship
        end as relationship,
        records.marital_status,
        records.mother_line,
        links.person_id
    from records
    inner join {{ ref('censuses') }} as censuses on records.input = censuses.census
    left join {{ ref('links') }} as links
        on records.row_id = links.row_id and records.input = links.source
    left join {{ ref('persons') }} as persons on links.person_id = persons.person_id
    where
        not records.is_rejected
        -- Fieldwork outlasts the census date. A child born since is a delivery still to come.
        and coalesce(persons.birth_date, records.birth_date, {{ always() }}) < censuses.census_date
),

mothers as (
    {{ matched_parents('members', 'female', rules.extra_pairs, age_gaps=rules.mother_ages) }}
),

fathers as (
    {{ matched_parents('members', 'male', rules.extra_pairs, age_gaps=rules.father_ages) }}
),

matches as (
    select list, household_id, line, parent_line from mothers
    union all
    select list, household_id, line, parent_line from fathers
)

select
    parents.list as census,
    parents.person_id,
    -- A child who is counted twice is one child.
    cast(count(distinct coalesce(
        'person ' || children.person_id,
        'line ' || children.household_id || '/' || cast(children.line as string)
    )) as int) as n_children
from matches
inner join members as parents
    on
        matches.list = parents.list
        and matches.household_id = parents.household_id
        and matches.parent_line = parents.line
inner join members as children
    on
        matches.list = children.list
        and matches.household_id = children.household_id
        and matches.line = children.line
where parents.person_id is not null
group by parents.list, parents.person_id
