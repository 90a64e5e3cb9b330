{# The categories of some details that a cube's events have. With no events at all, the time still
   needs a row: it goes under `unknown`. #}
{% macro found_categories(cells, details) -%}
    select distinct {% for name in details %}coalesce({{ name }}, 'unknown') as {{ name }}{{ ', ' if not loop.last }}{% endfor %}
    from {{ cells }}
    where is_kept
    qualify {{ details[0] }} is not null or count({{ details[0] }}) over () = 0
{%- endmacro %}
