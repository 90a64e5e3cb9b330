{# The column of keyed_events that holds a text dimension. #}
{% macro keyed_column(dimension) -%}
    {{ dimension.relation }}_{{ dimension.column or 'cell_' ~ dimension.cell_size }}
{%- endmacro %}


{# What is summed in each cell of a cube, with its SQL on one row of keyed_events.

   A delivery has one key, and its further children a second one. So where a cell has no twins its
   births and its deliveries are the same events, with the same noise. #}
{% macro event_terms(cube) %}
    {% set counted = {
        'events': ('n_events', 'first_key + further_key'),
        'deliveries': ('1', 'first_key'),
        'multiple_deliveries': ('cast(n_events > 1 as int)', 'further_key'),
    } %}
    {% set terms = {} %}
    {% for count in cube.counts %}
        {% do terms.update({'true_' ~ count: counted[count][0], 'key_of_' ~ count: counted[count][1]}) %}
        {% if cube.is_weighted %}
            {% do terms.update({'weighted_' ~ count: 'weight * ' ~ counted[count][0]}) %}
        {% endif %}
    {% endfor %}
    {{ return(terms) }}
{% endmacro %}


{% macro time_terms(cube) %}
    {{ return(['unweighted_ticks'] + (['ticks'] if cube.is_weighted else [])) }}
{% endmacro %}


{# Sums are exact, so no result hangs on their order. Those without weights fit a quicker type. #}
{% macro summed_terms(cube) -%}
    {%- for name in time_terms(cube) + event_terms(cube) | list %}
    {%- set is_weighted = name == 'ticks' or name.startswith('weighted_') %}
    cast(sum({{ name }}) as {{ exact_type() if is_weighted else 'bigint' }})
        as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{# One row per finest cell of a cube, whose dimensions are code_1, code_2, ... The flat ones are
   already merged. Time has no cause, so by cause it is in rows of its own. #}
{% macro finest_cells(cube, sums, events) -%}
    {%- set terms, filtered = event_terms(cube), [] -%}
    {%- for filter in cube.filters %}{% do filtered.append(keyed_column(filter.dimension)) %}{% endfor -%}
    {%- set has_causes = cube.axes | selectattr('role', 'eq', 'cause') | list -%}
    select
        {%- for axis in cube.axes %}
        {%- set code = 'terms.code_' ~ loop.index %}
        {{ unlike_a_total(merged(code, axis.merges)) if is_flat(axis) and axis.role != 'scale' else code }}
            as code_{{ loop.index }},
        {%- endfor %}
        {{- summed_terms(cube) }}
    from (
        -- Each cause's row repeats the whole exposure.
        select {{ 'distinct' if has_causes }}
            {%- for axis in cube.axes %}
            {{ 'cast(null as text)' if axis.role == 'cause' else dimension_value(cube, axis.dimension) }}
                as code_{{ loop.index }},
            {%- endfor %}
            {{ time_terms(cube) | join(', ') }}
            {%- for name in terms %}, 0 as {{ name }}{% endfor %}
        from {{ sums }}
        where tabulation = {{ sql_text(cube.name) }} and is_kept

        union all

        select
            {%- for axis in cube.axes %}
            {%- if axis.role == 'scale' %}
            cast({{ group_start(axis.breaks, axis.dimension) }} as text),
            {%- else %}
            {{ keyed_column(cube.dimensions[cube.categories.index(axis.dimension)]) }},
            {%- endif %}
            {%- endfor %}
            {% for _ in time_terms(cube) %}0, {% endfor %}{{ terms.values() | join(', ') }}
        from {{ events }} as events
        where
            population = {{ sql_text(cube.population) }}
            and event = '{{ cube.event }}'
            and {{ is_kept(cube, filtered, 'events') }}
    ) as terms
    group by all
{%- endmacro %}


{# code_1, code_2, ...: as many as any cube may need. Columns are far quicker than a list. #}
{% macro code_columns() %}
    {% set columns = [] %}
    {% for _ in range(study().released.max_dimensions) %}
        {% do columns.append('code_' ~ loop.index) %}
    {% endfor %}
    {{ return(columns) }}
{% endmacro %}
