-- One row per list, group and child's age: the children of the group's pool, and how many of them
-- have no mother in the list.
{{ config(alias='group_unmatched') }}

with pooled_strata as (
    select list, group_id, unnest(pooled_strata) as stratum_id
    from {{ ref('own_children_groups') }}
    where group_id = pool_id
),

pooled_children as (
    select
        pooled_strata.list,
        pooled_strata.group_id as pool_id,
        counts.child_age,
        sum(counts.n_people) as n_children,
        sum(counts.n_people) filter (where counts.mother_age is null) as n_unmatched
    from pooled_strata
    inner join {{ ref('own_children_stratum_counts') }} as counts
        on pooled_strata.list = counts.list and pooled_strata.stratum_id = counts.stratum_id
    where counts.child_age is not null
    group by pooled_strata.list, pooled_strata.group_id, counts.child_age
),

child_ages as (
    select list, cast(unnest(range(n_years)) as integer) as child_age
    from {{ ref('own_children_lists') }}
)

select
    own.list,
    own.group_id,
    own.without,
    own.categories,
    child_ages.child_age,
    cast(coalesce(pooled_children.n_children, 0) as double) as n_children,
    cast(coalesce(pooled_children.n_unmatched, 0) as double) as n_unmatched,
    cast(coalesce(pooled_children.n_unmatched, 0) as double)
    / nullif(pooled_children.n_children, 0) as share_unmatched
from {{ ref('own_children_groups') }} as own
inner join child_ages on own.list = child_ages.list
left join pooled_children
    on
        own.list = pooled_children.list
        and own.pool_id = pooled_children.pool_id
        and child_ages.child_age = pooled_children.child_age
order by own.list, own.group_id, child_ages.child_age
