-- A crossing with billions of cells would spill for hours, so it is refused before any sum.
-- Its size is the product of its categories, or else what the episodes can fill, if that is less.
{% if study().parts.register %}
{% set limit = var('max_cube_cells', 500000000) | int %}
{% set relations = {
    'episodes': ref('episodes'), 'persons': ref('persons'), 'members': ref('census_members'),
    'sections': ref('sections'), 'census_sections': ref('sections'),
} %}
{% set boundaries, counted = ref('input_boundaries'), {} %}

with crossings as (
    select '' as cube, 0 as n_time_groups, 0 as n_slices, '' as dimension, '' as counted
    where false
    {% for cube in study().cube_plans %}
    {% for each in cube.dimensions if each.role in ('covariate', 'area', 'section', 'cell') %}
    {% set name = each.relation ~ '.' ~ (each.column or each.cell_size) %}
    {% do counted.update({name: each}) %}
    union all
    select
        {{ sql_text(cube.name) }} as cube,
        {{ cube.n_time_groups }} as n_time_groups,
        {{ cube.n_slices }} as n_slices,
        -- Areas nest, so only the finest of them counts.
        {% if each.role == 'covariate' %}
        '{{ name }}' as dimension,
        {% else %}
        {% set is_at_census = each.relation in ('members', 'census_sections', 'census_zones') %}
        '{{ "census_place" if is_at_census else "place" }}' as dimension,
        {% endif %}
        '{{ name }}' as counted
    {% endfor %}
    {% endfor %}
),

categories as (
    select '' as counted, 0 as n_categories
    where false
    {% for name, each in counted.items() %}
    union all
    select
        '{{ name }}' as counted,
        {% if each.cell_size %}
        count(distinct floor(x / {{ each.cell_size }}) * 1e8 + floor(y / {{ each.cell_size }}))
        {% else %}
        count(distinct {{ each.column }})
        {% endif %}
            as n_categories
    from {{ outlined_areas(boundaries, each.column) if each.relation.endswith('zones')
        else relations[each.relation] }}
    {% endfor %}
),

dimensions as (
    select
        crossings.cube,
        crossings.n_time_groups,
        crossings.n_slices,
        greatest(max(categories.n_categories), 1) as n_categories
    from crossings
    inner join categories on crossings.counted = categories.counted
    group by crossings.cube, crossings.n_time_groups, crossings.n_slices, crossings.dimension
),

sizes as (
    select
        cube,
        least(
            product(n_categories) * n_time_groups,
            (select count(*) from {{ relations.episodes }}) * n_slices
        ) as n_cells
    from dimensions
    group by cube, n_time_groups, n_slices
)

select
    format(
        '{} could have {:,.0f} cells, and the limit is {:,}. Use fewer dimensions or wider groups.',
        cube, n_cells, {{ limit }}
    ) as message
from sizes
where n_cells > {{ limit }}
{% else %}
select '' as message where false
{% endif %}
