{# The categories of some details that a cube's events have. With no events at all, the time still
   needs a row: it goes under `unknown`. #}
{% macro found_categories(cells, details) -%}
    select distinct {% for name in details %}coalesce({{ name }}, 'unknown') as {{ name }}{{ ', ' if not loop.last }}{% endfor %}
    from {{ cells }}
    where is_kept
    qualify {{ details[0] }} is not null or count({{ details[0] }}) over () = 0
{%- endmacro %}


{# A sparse cube's cells: each flow that someone made, with all the time of its `origin`, a list of
   columns. An origin with no flow keeps one row, whose `destination` is null. #}
{% macro flows_with_time(cells, origin, destination) -%}
    select * replace (
        sum(weighted_ticks) over origin as weighted_ticks,
        sum(unweighted_ticks) over origin as unweighted_ticks
    )
    from {{ cells }}
    where is_kept
    window origin as ({{ 'partition by ' ~ origin | join(', ') if origin }})
    qualify {{ destination }} is not null or count({{ destination }}) over origin = 0
{%- endmacro %}
