{# `where` matches a category whatever its case. #}
{% macro is_among(value, categories) -%}
    lower({{ value }}) in (
        {%- for each in categories %}lower({{ lexiscube.sql_text(each) }}){{ ', ' if not loop.last }}{% endfor -%}
    )
{%- endmacro %}


{# Whether an event's icd_code, or with `is_listed` any code of a row of cause_ranges, lies in one
   of some ranges, which have no dots. #}
{% macro meets_icd_ranges(ranges, is_listed) -%}
    {%- set first_code = "replace(first_code, '.', '')" if is_listed else 'icd_code' -%}
    {%- set last_code = "replace(last_code, '.', '') || '9'" if is_listed else 'icd_code' -%}
    coalesce(
        {%- for first, last in ranges %}
        {{ 'or ' if not loop.first }}{{ last_code }} >= '{{ first }}'
        and substr({{ first_code }}, 1, {{ last | length }}) <= '{{ last }}'
        {%- endfor %},
        false
    )
{%- endmacro %}
