{# What `protect` gives, for tables that are public already: every cell and total as it is.
   Only what its source withholds is withheld. #}
{% macro public_cells(cells, dimensions) -%}
select
    {%- for column in dimensions %}
    {{ column }},
    {%- endfor %}
    if(weighted_ticks + weighted_events is null, 'withheld', 'published') as status,
    if(status = 'published', cast(weighted_ticks as double) / {{ lexiscube.year_ticks() }}, null)
        as person_years,
    if(status = 'published', cast(weighted_events as double), null) as n_events,
    unweighted_events as noisy_events,
    unweighted_events as true_events,
    round(1000 * n_events / nullif(person_years, 0), 3) as rate_per_1000,
    1e0 as mean_weight,
    unweighted_ticks,
    cast(null as bigint) as longest_ticks
from {{ cells }}
where weighted_ticks is distinct from 0 or weighted_events is distinct from 0
{%- endmacro %}


{# What an indicator's macro needs of such a cell. #}
{% macro public_measures() -%}
    person_years, n_events, n_events as event_variance, person_years as unweighted_person_years
{%- endmacro %}
