{# The `cubes` schema: each cube's rows of cube_cells, under the study's own names. #}
{% macro cube_tables(cells) %}
    {% set plan = study() %}
    {% set queries, kept = {}, [] %}
    {% for cube in plan.tabulations if cube.name in plan.cubes %}
        {% set count_type = 'double' if cube.is_weighted else 'bigint' %}
        {% set query %}
            select
                {{ named_dimensions(cube) }}
                cells.person_years,
                cast(cells.n_events as {{ count_type }}) as n_events,
                {% if cube.event == 'birth' %}
                    cast(cells.n_deliveries as {{ count_type }}) as n_deliveries,
                    cast(cells.n_multiple_deliveries as {{ count_type }}) as n_multiple_deliveries,
                {% endif %}
                1000 * cells.n_events / nullif(cells.person_years, 0) as rate_per_1000
            from {{ cells.include(database=false) }} as cells
            where cells.tabulation = {{ sql_text(cube.name) }}
            {% if cube.by %}order by {{ range(1, cube.by | length + 1) | join(', ') }}{% endif %}
        {% endset %}
        {% do queries.update({cube.name: query}) %}
        {% do kept.append(cube.name) if 'tabulation ' ~ cube.name in plan.unchanged %}
    {% endfor %}
    {{ replace_tables('cubes', queries, kept) }}
{% endmacro %}
