{# The columns that lexis_triangles and lexis_slices share. #}
{% macro empty_scan() -%}
select
    cast(0 as bigint) as scan,
    {{ list_of([]) }} as categories,
    0 as age,
    0 as period,
    0 as cohort,
    0 as parity,
    cast(0 as {{ exact_type() }}) as ticks
where false
{%- endmacro %}


{# Weights have nine decimals, so sums of this type are exact in any order. #}
{% macro exact_type() -%}
    decimal(28, 9)
{%- endmacro %}


{# An exact sum of `value`, times `weight` if given. Without weights, integers are quicker. #}
{% macro exact_sum(value, scan, weight=none) -%}
    {%- if scan.is_weighted -%}
        {%- set term = 'cast(' ~ weight ~ ' as decimal(20, 9)) * ' ~ value if weight else value -%}
        cast(sum({{ term }}) as {{ exact_type() }})
    {%- else -%}
        cast(sum({{ weight ~ ' * ' if weight }}{{ value }}) as bigint)
    {%- endif -%}
{%- endmacro %}


{# An episode's group of parities or cohorts; a constant where the scan does not need it. #}
{% macro scan_scale(scan, name) -%}
    {{ group_start(scan.breaks[name], 'episodes.' ~ name) if name in scan.breaks else -1 }}
{%- endmacro %}


{# SQL for a tabulation's crossed and filtered dimensions, on the rows of a scan.
   A scan has no causes: crossed ones come from `causes`, and filtered ones do not apply. #}
{% macro supplied_categories(tabulation, supply) %}
    {% set crossed, filtered = [], [] %}
    {% for position in supply.positions %}
        {% set value = list_item('scan.categories', position) if position else none %}
        {% if loop.index0 < tabulation.dimensions | length %}
            {% do crossed.append(value or 'causes.' ~ tabulation.dimensions[loop.index0].column) %}
        {% else %}
            {% do filtered.append(value) %}
        {% endif %}
    {% endfor %}
    {{ return({'crossed': crossed, 'filtered': filtered}) }}
{% endmacro %}
