{% macro add_days(date, days) -%}
    ({{ date }} + cast({{ days }} as int))
{%- endmacro %}


{% macro days_between(first, last) -%}
    cast({{ last }} - {{ first }} as int)
{%- endmacro %}


{# Stand-ins for an open end and for the start of a life, so that comparisons need no null check. #}
{% macro never() -%}
    date '9999-12-31'
{%- endmacro %}

{% macro always() -%}
    date '0001-01-01'
{%- endmacro %}
