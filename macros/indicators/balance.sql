{# One row per stratum and year that starts with people or has flows. A stock's cells hold its
   people as n_events, beside the flows of the year that follows. #}
{% macro balance(cells, strata, years) -%}
select
    {%- for column in strata %}
    starts.{{ column }},
    {%- endfor %}
    starts.period,
    starts.n_events as n_start,
    {%- for flow in ['born', 'died', 'entered', 'left', 'lost', 'moved_in', 'moved_out'] %}
    starts.n_{{ flow }},
    {%- endfor %}
    if(ends.period is null, 0, ends.n_events) as n_end,
    case when n_start is null or n_end is null then 'a stock is withheld' end as reason
from {{ cells }} as starts
left join {{ cells }} as ends
    on
        starts.period + 1 = ends.period
        {%- for column in strata %}
        and starts.{{ column }} = ends.{{ column }}
        {%- endfor %}
where starts.period in ({{ years | join(', ') }})
{%- endmacro %}
