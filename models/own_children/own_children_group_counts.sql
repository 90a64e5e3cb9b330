-- One row per list, group, mother's age and child's age: every pair 15 to 49 years apart, and any
-- other that a given mother_line or a ready table holds.
{{ config(alias='group_counts') }}

with group_strata as (
    select list, group_id, unnest(strata) as stratum_id
    from {{ ref('own_children_groups') }}
),

sums as (
    select
        group_strata.list,
        group_strata.group_id,
        counts.mother_age,
        counts.child_age,
        cast(sum(counts.n_people) as double) as n_people,
        cast(sum(counts.n_listed) as double) as n_listed
    from group_strata
    inner join {{ ref('own_children_stratum_counts') }} as counts
        on group_strata.list = counts.list and group_strata.stratum_id = counts.stratum_id
    where counts.mother_age is not null
    group by group_strata.list, group_strata.group_id, counts.mother_age, counts.child_age
),

cells as (
    select
        list,
        group_id,
        child_age,
        cast(child_age + unnest(range(15, 50)) as integer) as mother_age
    from {{ ref('own_children_group_unmatched') }}
    union
    select list, group_id, child_age, mother_age
    from sums
    where child_age is not null and n_people > 0
)

select
    cells.list,
    cells.group_id,
    pools.without,
    pools.categories,
    cells.mother_age,
    cells.child_age,
    coalesce(children.n_people, 0) as n_children,
    coalesce(
        children.n_people * pools.n_unmatched / nullif(pools.n_children - pools.n_unmatched, 0), 0
    ) as n_reallocated,
    coalesce(women.n_people, 0) as n_women,
    coalesce(children.n_listed, 0) as n_children_listed,
    coalesce(women.n_listed, 0) as n_women_listed
from cells
inner join {{ ref('own_children_group_unmatched') }} as pools
    on
        cells.list = pools.list
        and cells.group_id = pools.group_id
        and cells.child_age = pools.child_age
left join sums as children
    on
        cells.list = children.list
        and cells.group_id = children.group_id
        and cells.mother_age = children.mother_age
        and cells.child_age = children.child_age
left join sums as women
    on
        cells.list = women.list
        and cells.group_id = women.group_id
        and cells.mother_age = women.mother_age
        and women.child_age is null
order by cells.list, cells.group_id, cells.mother_age, cells.child_age
