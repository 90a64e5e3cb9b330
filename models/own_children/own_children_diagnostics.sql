-- One row per list: how far its ages and relationships can be trusted.
{{ config(alias='diagnostics') }}

with people as (
    select
        list,
        count(*) as n_people,
        count(*) filter (where age is null) as n_missing_age,
        count(*) filter (where age >= 15 and sex = 'unknown') as n_adults_missing_sex,
        count(*) filter (where relationship = 'unknown') as n_missing_relationship
    from {{ ref('own_children_members') }}
    group by list
),

heads as (
    select list, count(*) filter (where relationship = 'head') as n_heads
    from {{ ref('own_children_members') }}
    group by list, household_id
),

households as (
    select
        list,
        count(*) as n_households,
        count(*) filter (where n_heads > 1) as n_with_several_heads
    from heads
    group by list
),

children as (
    select
        list,
        sum(n_people) filter (where mother_age is null) as n_unmatched,
        sum(n_people) filter (where mother_age - child_age not between 15 and 49) as n_outside,
        cast(nullif(sum(n_people), 0) as double) as n_children
    from {{ ref('own_children_stratum_counts') }}
    where child_age is not null
    group by list
),

-- Ages heap as they were written, whether completed or begun. A ready table has only women, and
-- stops before 62: it gives the five-year spans that it has whole.
stated_ages as (
    select list, stated_age, weight, sex = 'female' as is_woman, 62 as oldest
    from {{ ref('own_children_members') }}
    union all
    select
        entries.list,
        entries.mother_age + lists.age_offset as stated_age,
        entries.weight,
        true as is_woman,
        least(62, 22 + 5 * ((26 + lists.n_years + lists.age_offset) // 5)) as oldest
    from {{ ref('own_children_entries') }} as entries
    inner join {{ ref('own_children_lists') }} as lists on entries.list = lists.list
    where entries.household_id is null and entries.child_age is null
),

heaping as (
    select
        list,
        500 * sum(if(stated_age % 5 = 0, weight, 0)) / nullif(sum(weight), 0) as whipple_index,
        500 * sum(if(stated_age % 5 = 0 and is_woman, weight, 0))
        / nullif(sum(if(is_woman, weight, 0)), 0) as whipple_index_women
    from stated_ages
    where stated_age between 23 and oldest
    group by list
)

select
    lists.list,
    people.n_people,
    households.n_households,
    people.n_missing_age,
    people.n_missing_age / people.n_people as share_missing_age,
    people.n_adults_missing_sex,
    people.n_missing_relationship / people.n_people as share_missing_relationship,
    households.n_with_several_heads / households.n_households as share_several_heads,
    coalesce(children.n_unmatched, 0) / children.n_children as share_unmatched,
    coalesce(children.n_outside, 0) / children.n_children as share_outside_ages,
    heaping.whipple_index,
    heaping.whipple_index_women
from {{ ref('own_children_lists') }} as lists
left join people on lists.list = people.list
left join households on lists.list = households.list
left join children on lists.list = children.list
left join heaping on lists.list = heaping.list
order by lists.list
