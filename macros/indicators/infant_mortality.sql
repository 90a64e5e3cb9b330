{# One row per stratum: deaths at age 0 for every 1,000 live births. `shared` are the strata that
   the `births` also have; the others are details of the deaths. #}
{% macro infant_mortality(cells, strata, births, shared) -%}
{%- set stratum = strata | join(', ') -%}
with ratios as (
    select
        {%- for column in strata %}
        deaths.{{ column }},
        {%- endfor %}
        deaths.n_events as n_deaths,
        births.n_events as n_births,
        1000 * n_deaths / n_births as ratio,
        pow(1000 / n_births, 2) * deaths.event_variance as variance,
        -- One more death, of the mean weight.
        1000 / n_births * coalesce(deaths.person_years / nullif(deaths.unweighted_person_years, 0), 1)
            as largest_step,
        case
            when n_deaths is null or (births.is_listed and n_births is null) then 'a withheld cell'
            when coalesce(n_births, 0) = 0 then 'no births'
        end as reason
    from {{ cells }} as deaths
    left join (select *, true as is_listed from {{ births }}) as births
        on true
        {%- for column in shared %}
        and deaths.{{ column }} = births.{{ column }}
        {%- endfor %}
    where deaths.age = 0
)

select
    {{ stratum }},
    n_deaths,
    n_births,
    {%- for name, value in {
        'per_1000_births': 'ratio',
        'per_1000_births_low': lexiscube.gamma_bound('ratio', 'variance', 'largest_step', -1),
        'per_1000_births_high': lexiscube.gamma_bound('ratio', 'variance', 'largest_step', 1),
    }.items() %}
    case when reason is null then {{ value }} end as {{ name }},
    {%- endfor %}
    reason
from ratios
{%- endmacro %}
