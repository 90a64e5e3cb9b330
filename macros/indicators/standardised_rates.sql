{# One row per stratum. `ages` are the groups that the cube and its standard share: the finer of
   the two is pooled into them. With no `standard` of the study's own, it is the European one. #}
{% macro standardised_rates(cells, strata, ages, standard) -%}
{%- set stratum = strata | join(', ') -%}
with age_groups as (
    {{ lexiscube.age_groups(ages) }}
),

standard (standard_age, n_people) as (
    {%- for age, n_people in (standard or {}).items() %}
    {{ 'union all' if not loop.first }} select {{ age }}, cast({{ n_people }} as double)
    {%- else %}
    select age, cast(n_people as double) from {{ ref('lexiscube', 'european_standard_population') }}
    {%- endfor %}
),

standard_shares as (
    select age, end_age, sum(n_people) / sum(sum(n_people)) over () as standard_share
    from age_groups
    inner join standard on standard_age >= age and (standard_age < end_age or end_age is null)
    group by age, end_age
    having sum(n_people) > 0
),

grouped_cells as (
    select
        cells.* exclude (age),
        cells.age as cell_age,
        shares.age,
        dense_rank() over (order by {{ stratum }}) as stratum_id
    from {{ cells }} as cells
    inner join standard_shares as shares
        on cells.age >= shares.age and (cells.age < shares.end_age or shares.end_age is null)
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
        arg_min({{ lexiscube.missing_rate_reason('age', 'person_years', 'is_withheld') }}, age) as reason,
        sum(n_events order by age) / sum(person_years order by age) as crude,
        sum(standard_share * n_events / person_years order by age) as rate,
        sum(pow(standard_share / person_years, 2) * event_variance order by age) as variance,
        max(standard_share / unweighted_person_years) as largest_step
    from strata
    cross join standard_shares
    left join pooled_cells using (stratum_id, age)
    group by {{ stratum }}
)

select
    {{ stratum }},
    {%- for name, value in {
        'crude_per_100000': 'crude',
        'standardised_per_100000': 'rate',
        'standardised_per_100000_low': lexiscube.gamma_bound('rate', 'variance', 'largest_step', -1),
        'standardised_per_100000_high': lexiscube.gamma_bound('rate', 'variance', 'largest_step', 1),
        'standardised_per_100000_se': 'sqrt(variance)',
    }.items() %}
    case when reason is null then 100000 * {{ value }} end as {{ name }},
    {%- endfor %}
    reason
from sums
{%- endmacro %}
