-- One row per list and group that gets estimates: each crossing of `by` that has women, with every
-- total, once with everyone and once for each name under `without`. Group 0 is the whole list.
-- A group takes its share of unmatched children from its pool: itself, widened to the total of each
-- column that children do not inherit, and with the women left out put back.

with variants as (
    select list, unnest(list_prepend(null, names_left_out)) as without
    from {{ ref('own_children_lists') }}
),

-- Each bit of `totals` turns one column into its total.
margins as (
    select list, unnest(range(1 << len(crossed_columns))) as totals
    from {{ ref('own_children_lists') }}
),

memberships as (
    select
        strata.list,
        variants.without,
        strata.stratum_id,
        strata.n_women_listed,
        strata.n_children_listed,
        {{ with_totals('strata.categories', 'margins.totals') }} as categories,  -- noqa: PRS
        not coalesce(list_contains(strata.left_out_as_woman, variants.without), false) as is_counted
    from {{ ref('own_children_strata') }} as strata
    inner join variants on strata.list = variants.list
    inner join margins on strata.list = margins.list
    where not coalesce(list_contains(strata.left_out_as_child, variants.without), false)
),

crossings as (
    select
        list,
        without,
        categories,
        len(list_filter(categories, lambda category: category <> '_T')) as depth,
        list(stratum_id order by stratum_id) as pooled_strata,
        coalesce(list(stratum_id order by stratum_id) filter (where is_counted), []) as strata,
        coalesce(sum(n_women_listed) filter (where is_counted), 0) as n_women_listed,
        coalesce(sum(n_children_listed) filter (where is_counted), 0) as n_children_listed
    from memberships
    group by list, without, categories
),

numbered_groups as (
    select
        *,
        cast(row_number() over (
            partition by list order by without nulls first, depth, categories
        ) - 1 as integer) as group_id
    from crossings
    where n_women_listed > 0 or depth = 0
),

pooled_columns as (
    select list, sum(1 << (column_number - 1)) as totals
    from {{ ref('own_children_breakdowns') }}
    where not is_inherited
    group by list
)

select
    own.list,
    own.group_id,
    own.without,
    own.categories,
    cast(own.n_women_listed as double) as n_women_listed,
    cast(own.n_children_listed as double) as n_children_listed,
    pools.group_id as pool_id,
    own.strata,
    own.pooled_strata
from numbered_groups as own
left join pooled_columns on own.list = pooled_columns.list  -- noqa: ST11
inner join numbered_groups as pools
    on
        own.list = pools.list
        and own.without is not distinct from pools.without
        and {{ with_totals('own.categories', 'coalesce(pooled_columns.totals, 0)') }}  -- noqa: PRS
        = pools.categories
