{# Whether each value of a dimension counts towards its own category and the total, and no more. #}
{% macro is_flat(axis) %}
    {{ return(not axis.levels and axis.role != 'cause') }}
{% endmacro %}


{# The cells of `previous`, with the totals along one more dimension. Doing so one dimension at a
   time costs far less than summing each margin from the finest cells. #}
{% macro summed_along(cube, axis, previous, codes) -%}
    {%- set own = 'code_' ~ (cube.axes.index(axis) + 1) -%}
    {%- if is_flat(axis) %}
    select * from {{ previous }}
    union all
    {%- endif %}
    select
        {%- for column in code_columns()[:cube.axes | length] %}
        {{ 'cells.' ~ column if column != own else "'_T'" if is_flat(axis) else 'codes.code' }}
            as {{ column }},
        {%- endfor %}
        {{- summed_terms(cube) }}
    from {{ previous }} as cells
    {%- if not is_flat(axis) %}
    inner join {{ codes }} as codes on cells.{{ own }} is not distinct from codes.original
    where codes.cube = {{ sql_text(cube.name) }} and codes.dimension = {{ sql_text(axis.dimension) }}
    {%- endif %}
    group by all
{%- endmacro %}


{# The noise that a cell's key picks for its count. A join would be clearer, but DuckDB takes the
   cells for the smaller side and hashes millions of them on a handful of counts. #}
{% macro noise_of(count, key, noise_table) -%}
    {%- set rules = study().released.rules -%}
    case when {{ count }} = 0 then 0 else list_filter(
        (
            select list(noises order by true_count)
            from (
                select true_count, list({'noise': noise, 'last_key': last_key} order by noise) as noises
                from {{ noise_table }}
                group by true_count
            )
        )[least({{ count }}, {{ rules.max_noise + rules.max_hidden_count + 1 }}) + 1],
        lambda entry: entry.last_key >= {{ key }} % {{ key_range() }}
    )[1].noise end
{%- endmacro %}
