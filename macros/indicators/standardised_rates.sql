{# One row per stratum of the cubes with `standardised_rates`. The plan's age groups are those
   that the cube and its standard share: the finer of the two is pooled into them. #}
{% macro standardised_rates(cells) -%}
{%- set european = ref('european_standard_population') -%}
{%- set stratum = 'tabulation, categories, period, cohort, parity' -%}
with age_groups as (
    {{ indicator_age_groups('standardised_rates') }}
),

standards as (
    select '' as tabulation, 0 as standard_age, 0e0 as n_people
    where false
    {%- for indicator in study().indicators if indicator.kind == 'standardised_rates' %}
    {%- for age, n_people in (indicator.standard or {}).items() %}
    union all
    select {{ sql_text(indicator.cube) }}, {{ age }}, {{ n_people }}
    {%- else %}
    union all
    select {{ sql_text(indicator.cube) }}, age, n_people from {{ european }}
    {%- endfor %}
    {%- endfor %}
),

standard_shares as (
    select
        tabulation,
        age,
        end_age,
        sum(n_people) / sum(sum(n_people)) over (partition by tabulation) as standard_share
    from age_groups
    inner join standards using (tabulation)
    where standard_age >= age and (standard_age < end_age or end_age is null)
    group by tabulation, age, end_age
    having sum(n_people) > 0
),

grouped_cells as (
    select
        cells.* exclude (age),
        cells.age as cell_age,
        shares.age,
        dense_rank() over (order by {{ stratum }}) as stratum_id
    from {{ cells }} as cells
    inner join standard_shares as shares using (tabulation)
    where cells.age >= shares.age and (cells.age < shares.end_age or shares.end_age is null)
),

pooled_cells as (
    select
        stratum_id,
        age,
        {%- for measure in ['person_years', 'unweighted_person_years', 'n_events', 'event_variance'] %}
        sum({{ measure }} order by cell_age) as {{ measure }},
        {%- endfor %}
        bool_or(n_events is null) as is_withheld
    from grouped_cells
    group by stratum_id, age
),

strata as (
    select distinct stratum_id, {{ stratum }}
    from grouped_cells
),

sums as (
    select
        {{ stratum }},
        arg_min({{ missing_rate_reason('age', 'person_years', 'is_withheld') }}, age) as reason,
        sum(n_events order by age) / sum(person_years order by age) as crude,
        sum(standard_share * n_events / person_years order by age) as rate,
        sum(pow(standard_share / person_years, 2) * event_variance order by age) as variance,
        max(standard_share / unweighted_person_years) as largest_step
    from strata
    inner join standard_shares using (tabulation)
    left join pooled_cells using (stratum_id, age)
    group by {{ stratum }}
)

select
    {{ stratum }},
    {%- for name, value in {
        'crude_per_100000': 'crude',
        'standardised_per_100000': 'rate',
        'standardised_per_100000_low': gamma_bound('rate', 'variance', 'largest_step', -1),
        'standardised_per_100000_high': gamma_bound('rate', 'variance', 'largest_step', 1),
        'standardised_per_100000_se': 'sqrt(variance)',
    }.items() %}
    case when reason is null then 100000 * {{ value }} end as {{ name }},
    {%- endfor %}
    reason
from sums
{%- endmacro %}
