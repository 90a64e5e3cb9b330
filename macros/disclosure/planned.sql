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


{% macro released_maps() -%}
    {{ lexiscube.planned('maps', {
        'name': 'text', 'indicator': 'text', 'cell_size': 'int', 'periods': 'int[]',
        'longest_years': 'int', 'has_exposure': 'boolean', 'is_placed_by_homes': 'boolean',
        'age_bands': 'int[]', 'merged_areas': 'text[]', 'expected': 'text',
    }) }}
{%- endmacro %}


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
