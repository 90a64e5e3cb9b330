{# For a post-hook: each cube's indicators as a table of their own, under the study's names. #}
{% macro indicator_tables() %}
    {% set relations = {
        'life_table': ref('life_tables'),
        'fertility_table': ref('fertility_tables'),
        'standardised_rates': ref('standardised_rates'),
    } %}
    {% set plan = study() %}
    {% set queries = {} %}
    {% for indicator in plan.indicators %}
        {% set cube = plan.tabulations | selectattr('name', 'eq', indicator.cube) | first %}
        {% set query %}
            select
                {{ named_dimensions({'by': indicator.by, 'categories': cube.categories}) }}
                {{ indicator.columns | join(', ') }},
                {% for parity in range(3, indicator.n_parities - 1) %}
                    progressions[{{ parity + 1 }}] as progression_{{ parity }}_{{ parity + 1 }},
                {% endfor %}
                reason
            from {{ relations[indicator.kind] }}
            where tabulation = {{ sql_text(indicator.cube) }}
            {% if indicator.by %}
                order by {{ range(1, indicator.by | length + 1) | join(', ') }}
            {% endif %}
        {% endset %}
        {% do queries.update({indicator.table: query}) %}
    {% endfor %}
    {{ replace_tables('indicators', queries) }}
{% endmacro %}
