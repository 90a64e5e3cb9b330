{# A cube's protected cells in the last edition. Their path comes from the plan, as data. #}
{% macro last_edition(cube) -%}
    read_parquet(
        json_extract_string(getvariable('study'), {{ lexiscube.sql_text('$.released.earlier."%s".file' % cube) }}),
        hive_partitioning = false
    )
{%- endmacro %}


{# The cells `drawn`, but that each keeps its whole row of `earlier` until it has really moved from
   the true values of that row. current_events and current_ticks are today's true values.
   Nor does a thin cell come or go, unless one of its categories does, nor a small flow to
   `destinations` appear. #}
{% macro held_cells(drawn, earlier, dimensions, counts, is_weighted, destinations=[]) -%}
{%- set most = lexiscube.study().released.rules.max_noise -%}
{%- set same_cell -%}
    true {%- for column in dimensions %} and drawn.{{ column }} = earlier.{{ column }}{% endfor %}
{%- endset -%}
with held as (
    select
        earlier.* exclude (current_events, current_ticks),
        coalesce(drawn.true_events, 0) as current_events,
        coalesce(drawn.unweighted_ticks, 0) as current_ticks
    from {{ earlier }} as earlier
    left join {{ drawn }} as drawn on {{ same_cell }}
    where
        {%- for count in counts %}
        abs(coalesce(drawn.true_{{ count }}, 0) - earlier.true_{{ count }}) <= {{ most }} and
        {%- endfor %}
        {%- if is_weighted %}
        abs(coalesce(drawn.unweighted_ticks * drawn.mean_weight / earlier.mean_weight, 0) - earlier.unweighted_ticks)
        <= {{ most }} * earlier.longest_ticks and
        {%- endif %}
        {%- for column in dimensions %}
        earlier.{{ column }} in (select {{ column }} from {{ drawn }}) and
        {%- endfor %}
        abs(current_ticks - earlier.unweighted_ticks) <= {{ most }} * earlier.longest_ticks
)

select * from held

union all by name

select drawn.*, drawn.true_events as current_events, drawn.unweighted_ticks as current_ticks
from {{ drawn }} as drawn
anti join held as earlier on {{ same_cell }}
where
    drawn.true_events > {{ most }}
    or (
        (drawn.status = 'published' or drawn.unweighted_ticks > {{ most }} * drawn.longest_ticks)
        {%- for column in destinations %}
        and drawn.{{ column }} = '_T'
        {%- endfor %}
    )
    {%- for column in dimensions %}
    or drawn.{{ column }} not in (select {{ column }} from {{ earlier }})
    {%- endfor %}
    or exists (select 1 from {{ earlier }} as earlier where {{ same_cell }})
    or not exists (select 1 from {{ earlier }})
{%- endmacro %}
