-- A crossing with billions of cells would spill for hours, so it is refused before any sum.
-- Its size is the product of its categories, or else what the episodes can fill, if that is less.
{% set limit = var('max_cube_cells', 500000000) | int %}
{% set relations = {
    'episodes': ref('episodes'), 'persons': ref('persons'), 'members': ref('census_members'),
    'sections': ref('sections'), 'census_sections': ref('sections'),
} %}
{% set plan = study() %}

with categories as (
    select '' as tabulation, 0 as n_time_groups, 0 as n_slices, '' as dimension, 0 as n_categories
    where false
    {% for each in plan.tabulations if 'tabulation ' ~ each.name not in plan.unchanged %}
    {% for dimension in each.dimensions if dimension.role not in ('sex', 'cause') %}
    {% set relation = dimension.relation %}
    union all
    select
        {{ sql_text(each.name) }} as tabulation,
        {{ each.n_time_groups }} as n_time_groups,
        {{ each.n_slices }} as n_slices,
        -- Areas nest, so only the finest of them counts.
        {% if dimension.role == 'covariate' %}
        {{ sql_text(dimension.name) }} as dimension,
        {% else %}
        '{{ "census_place" if relation in ("members", "census_sections") else "place" }}'
            as dimension,
        {% endif %}
        {% if dimension.cell_size %}
        count(distinct row(
            floor(x / {{ dimension.cell_size }}), floor(y / {{ dimension.cell_size }})
        ))
        {% else %}
        count(distinct {{ dimension.column }})
        {% endif %}
            as n_categories
    from {{ relations[relation] }}
    {% endfor %}
    {% endfor %}
),

dimensions as (
    select tabulation, n_time_groups, n_slices, greatest(max(n_categories), 1) as n_categories
    from categories
    group by tabulation, n_time_groups, n_slices, dimension
),

sizes as (
    select
        tabulation,
        least(
            product(n_categories) * n_time_groups,
            (select count(*) from {{ relations.episodes }}) * n_slices
        ) as n_cells
    from dimensions
    group by tabulation, n_time_groups, n_slices
)

select
    tabulation,
    format(
        '{} could have {:,.0f} cells, and the limit is {:,}. Use fewer dimensions or wider groups.',
        tabulation, n_cells, {{ limit }}
    ) as message
from sizes
where n_cells > {{ limit }}
