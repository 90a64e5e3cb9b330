-- One row per released cube, dimension, value and code that the value counts towards: its own
-- category's, the subtotal of each larger area that holds it, and the total.
with found as (
    select found.*, axes.variable_name, axes.levels
    from {{ ref('cube_categories') }} as found
    inner join {{ ref('axes') }} as axes
        on found.cube = axes.product and found.dimension = axes.dimension and axes.is_crossed
),

subtotals as (
    select
        found.cube,
        found.dimension,
        found.original,
        {{ subtotal_code('nested') }} as code,
        nested.level_name as variable_name,
        nested.holder as category,
        list(code) over (
            partition by found.cube, found.dimension, found.original
            order by list_position(found.levels, nested.level_name)
        ) as subtotal_path
    from found
    inner join {{ ref('nested_categories') }} as nested
        on found.variable_name = nested.variable_name and found.original = nested.category
    where list_contains(found.levels, nested.level_name) and nested.holder is not null
),

paths as (
    select cube, dimension, original, max(subtotal_path) as subtotal_path
    from subtotals
    group by all
),

codes as (
    select
        found.cube,
        found.dimension,
        found.original,
        {{ unlike_a_total('found.category') }} as code,
        found.variable_name,
        found.category,
        coalesce(paths.subtotal_path, []) as subtotal_path,
        false as is_total
    from found
    left join paths
        on
            found.cube = paths.cube
            and found.dimension = paths.dimension
            and found.original = paths.original

    union all by name

    select *, true as is_total
    from subtotals

    union all by name

    select
        cube,
        dimension,
        original,
        '_T' as code,
        variable_name,
        '_T' as category,
        [] as subtotal_path,
        true as is_total
    from found
)

select * from codes
