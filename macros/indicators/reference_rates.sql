{# One row per stratum. The model `rates` has its mean reference rate, over the time lived in it.
   For a Poisson count the interval is Byar's; weights, twins and noise widen it by their variance. #}
{% macro reference_rates(cells, strata, rates) -%}
with counts as (
    select
        {%- for column in strata %}
        cells.{{ column }},
        {%- endfor %}
        cells.n_events as observed,
        cells.person_years * rates.mean_rate as expected,
        cells.person_years,
        cells.event_variance,
        cells.person_years / nullif(cells.unweighted_person_years, 0) as mean_weight
    from {{ cells }} as cells
    left join {{ ref(rates) }} as rates using ({{ strata | join(', ') }})
)

select
    {{ strata | join(', ') }},
    observed,
    expected,
    observed / nullif(expected, 0) as ratio,
    {%- for name, side in [('low', -1), ('high', 1)] %}
    {{ lexiscube.gamma_bound('observed', 'event_variance', 'mean_weight', side) }} / nullif(expected, 0)
        as ratio_{{ name }},
    {%- endfor %}
    case
        when observed is null or person_years is null then 'its events or its time are withheld'
        when ratio is null then 'no events are expected'
    end as reason
from counts
{%- endmacro %}
