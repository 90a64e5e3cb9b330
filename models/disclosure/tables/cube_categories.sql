-- One row per released cube, dimension and value that it has, with the category that the study's
-- merges make of the value.
{{ config(materialized='parts', meta={'part': 'cube'}) }}
{% set sums = ref('cube_sums') %}
select '' as cube, '' as dimension, '' as original, '' as category
where false

{% for cube in released_cubes() if cube.axes %}
{{ next_part(cube.name) }}
(
    {% for axis in cube.axes %}
    {{ 'union all' if not loop.first }}
    select
        {{ sql_text(cube.name) }} as cube,
        {{ sql_text(axis.dimension) }} as dimension,
        original,
        {{ merged('original', axis.merges) }} as category
    from (
        select distinct {{ dimension_value(cube, axis.dimension) }} as original
        from {{ sums }}
        where
            tabulation = {{ sql_text(cube.name) }}
            and is_kept
            and (unweighted_ticks > 0 or unweighted_events > 0)
    ) as originals
    {% endfor %}
)
{% endfor %}
