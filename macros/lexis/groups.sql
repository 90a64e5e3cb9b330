{# Groups of a scale (age, period, cohort or parity). `breaks` is none for single years.
   The groups cover every value: what lies below the first break is in a group that starts at -1. #}

{# The lower bound of the group that holds a value. #}
{% macro group_start(breaks, value) -%}
    {%- if breaks is none -%}
        {{ value }}
    {%- else -%}
        case
            {%- for break in breaks | reverse %}
            when {{ value }} >= {{ break }} then {{ break }}
            {%- endfor %}
            else -1
        end
    {%- endif -%}
{%- endmacro %}


{# Groups are also numbered in order, so that those between two values can be listed. #}
{% macro group_number(breaks, value) -%}
    {%- if breaks is none -%}
        {{ value }}
    {%- else -%}
        (1{% for break in breaks %} + cast({{ value }} >= {{ break }} as int){% endfor %})
    {%- endif -%}
{%- endmacro %}


{# The lower bound of a numbered group. The last group ends at 9999. #}
{% macro numbered_group_start(breaks, number) -%}
    {%- if breaks is none -%}
        ({{ number }})
    {%- else -%}
        {{ lexiscube.list_item(lexiscube.list_of([-1] + breaks + [9999], 'int'), number) }}
    {%- endif -%}
{%- endmacro %}


{# In a select list: one row for each numbered group from one value to another. #}
{% macro each_group(breaks, first, last) -%}
    {%- if breaks == [] -%}
        1
    {%- else -%}
        {{ lexiscube.each_integer(lexiscube.group_number(breaks, first), lexiscube.group_number(breaks, last)) }}
    {%- endif -%}
{%- endmacro %}


{# The tick at which a numbered group of years starts. #}
{% macro period_tick(breaks, number) -%}
    cast({{ lexiscube.numbered_group_start(breaks, number) }} as bigint) * {{ lexiscube.year_ticks() }}
{%- endmacro %}
