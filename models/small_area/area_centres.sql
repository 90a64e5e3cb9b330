-- One row per map and area whose place is known. On a grid, the point is the cell's centre.
{{ config(materialized='parts') }}
{% set counts, files = ref('map_counts'), ref('input_area_counts') %}
{% set episodes, sections = ref('episodes'), ref('sections') %}

select
    '' as map,
    '' as area_id,
    0e0 as x,
    0e0 as y,
    0 as n_points
where false

{% for map in map_plans() if not map.area or map.area.role != 'covariate' %}
{% set size = map.cell_size %}
{{ next_part(map.name) }}
(
    with points as (
        {% if not map.area %}
        select distinct
            area_id,
            {{ cell_centre('x', size) if size else 'x' }} as x,
            {{ cell_centre('y', size) if size else 'y' }} as y
        from {{ files }}
        where input = {{ sql_text(map.name ~ '.counts') }} and not is_rejected
        {% elif size %}
        select
            area_id,
            cast(regexp_extract(area_id, 'E(-?\d+)$', 1) as double) + {{ size / 2 }} as x,
            cast(regexp_extract(area_id, 'mN(-?\d+)E', 1) as double) + {{ size / 2 }} as y
        from {{ counts }}
        where map = {{ sql_text(map.name) }} and area_id is not null
        group by area_id
        {% else %}
        -- A section or larger area lies at the mean of the points where anyone has lived.
        {% set relation = 'sections' if map.area.role == 'area' else 'episodes' %}
        select distinct
            {{ relation }}.{{ map.area.column }} as area_id,
            episodes.x,
            episodes.y
        from {{ episodes }} as episodes
        left join {{ sections }} as sections on episodes.section = sections.section
        {% endif %}
    )

    select
        {{ sql_text(map.name) }} as map,
        area_id,
        {{ stable_sum('x') }} / count(*) as x,
        {{ stable_sum('y') }} / count(*) as y,
        count(*) as n_points
    from points
    where area_id is not null and x is not null and y is not null
    group by area_id
)
{% endfor %}
