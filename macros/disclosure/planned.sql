{# The rows that lexiscube.plan.release lists under `key`, as a relation with these columns
   (name: type). Users' titles and labels thus reach the catalogue as data, never as SQL. #}
{% macro planned(key, columns) -%}
    (
        select
            unnest(listed, max_depth := 2),
            cast(generate_subscripts(listed, 1) as int) as planned_position
        from (
            select from_json(
                json_extract(getvariable('study'), '$.released.{{ key }}'), '{{ tojson([columns]) }}'
            ) as listed
        )
    )
{%- endmacro %}


{# The released cubes: each one's tabulation, with its axes, counts and longest_years. #}
{% macro released_cubes() %}
    {% set plan, cubes = study(), [] %}
    {% for released in plan.released.cubes %}
        {% for tabulation in plan.tabulations if tabulation.name == released.name %}
            {% do cubes.append(dict(tabulation, **released)) %}
        {% endfor %}
    {% endfor %}
    {{ return(cubes) }}
{% endmacro %}


{% macro released_maps() -%}
    {{ planned('maps', {
        'name': 'text', 'indicator': 'text', 'cell_size': 'int', 'periods': 'int[]',
        'longest_years': 'int', 'has_exposure': 'boolean', 'is_placed_by_homes': 'boolean',
        'merged_areas': 'text[]',
    }) }}
{%- endmacro %}


{# The cubes whose released rows, and their tests' verdicts, are the last build's. #}
{% macro unchanged_cubes() %}
    {% set plan, names = study(), [] %}
    {% for cube in plan.released.cubes if 'cube ' ~ cube.name in plan.unchanged %}
        {% do names.append(cube.name) %}
    {% endfor %}
    {{ return(names) }}
{% endmacro %}


{# The catalogue has every text in each of these, as title_es, title_en and so on. #}
{% macro languages() %}
    {{ return(['es', 'en']) }}
{% endmacro %}


{# A phrase of the seed, as a scalar. #}
{% macro phrase(name, language) -%}
    (
        select phrases.text_{{ language }} from {{ ref('phrases') }} as phrases
        where phrases.phrase = '{{ name }}'
    )
{%- endmacro %}
