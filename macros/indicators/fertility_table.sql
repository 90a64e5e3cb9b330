{# The share of a cohort in cells with no rate above which its parity measures are in doubt. #}
{% macro max_share_unobserved() %}
    {{ return(0.05) }}
{% endmacro %}


{# One row per stratum. With no `ages` they are single years, of which 15 to 49 need exposure.
   Where an age has a row with no parity, that is its total; otherwise its parities are summed. #}
{% macro fertility_table(cells, strata, ages, n_parities) -%}
{%- set stratum = strata | join(', ') -%}
with age_groups as (
    {%- if ages %}
    select *, true as is_required from ({{ lexiscube.age_groups(ages) }})
    {%- else %}
    select age, age + 1 as end_age, age between 15 and 49 as is_required from range(130) as ages (age)
    {%- endif %}
),

numbered_cells as (
    select
        cells.*,
        dense_rank() over (order by {{ stratum }}) as stratum_id,
        parity is null or bool_and(parity is not null) over (partition by {{ stratum }}, age)
            as is_in_total
    from (select *{{ ', cast(null as int) as parity' if not n_parities }} from {{ cells }}) as cells
    inner join age_groups using (age)
),

strata as (
    select distinct stratum_id, {{ stratum }}
    from numbered_cells
),

age_totals as (
    select
        stratum_id,
        age,
        {%- for measure in ['person_years', 'unweighted_person_years', 'n_events', 'event_variance'] %}
        sum({{ measure }} order by parity) filter (where is_in_total) as {{ measure }},
        {%- endfor %}
        bool_or(n_events is null and is_in_total) as is_withheld,
        bool_or(n_events is null) as has_withheld_parity,
        map_from_entries(
            list((parity, n_events / nullif(person_years, 0))) filter (where parity is not null)
        ) as parity_rates
    from numbered_cells
    group by stratum_id, age
),

ages as (
    select
        age_totals.* exclude (stratum_id, age),
        stratum_id,
        age,
        {{ n_parities }} as n_parities,
        row_number() over (partition by stratum_id order by age) as step,
        age = max(age) over (partition by stratum_id) as is_last,
        end_age - age as width,
        (age + end_age) / 2 as midpoint,
        width * n_events / person_years as births,
        pow(width / person_years, 2) * event_variance as births_variance,
        list_transform(range(n_parities), lambda parity: parity_rates[parity]) as rates,
        {{ lexiscube.missing_rate_reason('age', 'person_years', 'is_withheld') }} as gap
    from strata
    cross join age_groups
    left join age_totals using (stratum_id, age)
    where is_required or n_events > 0
),

totals as (
    select
        stratum_id,
        arg_min(gap, age) as gap,
        bool_or(has_withheld_parity) as has_withheld_parity,
        sum(births order by age) as tfr,
        sum(births_variance order by age) as tfr_variance,
        max(width / unweighted_person_years) as largest_step,
        sum(midpoint * births order by age) / nullif(tfr, 0) as mean_age
    from ages
    group by stratum_id
),

whole_ages as (
    select ages.*, totals.tfr, totals.mean_age
    from ages
    inner join totals using (stratum_id)
    where totals.gap is null
),

timings as (
    select
        stratum_id,
        sum(pow((midpoint - mean_age) / tfr, 2) * births_variance order by age) as mean_age_variance
    from whole_ages
    group by stratum_id
),

parity_ages as (
    select stratum_id, step, is_last, width, n_parities, rates
    from whole_ages
    where n_parities > 0
),

-- A cell with no exposure has the rate 0. So has a withheld one, unless it would matter.
cohorts as (
    select
        stratum_id,
        share_unobserved,
        has_withheld_parity and share_unobserved > {{ lexiscube.max_share_unobserved() }} as is_too_thin,
        case when not is_too_thin then births_by_order end as orders,
        list_transform(orders[:-2], lambda reached, position:
            reached / if(position = 1, 1, nullif(orders[position - 1], 0))
        ) as progressions
    from ({{ lexiscube.parity_cohorts('parity_ages') }})
    inner join totals using (stratum_id)
)

select
    {{ stratum }},
    {%- for name, value in {
        'tfr': 'tfr',
        'tfr_low': lexiscube.gamma_bound('tfr', 'tfr_variance', 'largest_step', -1),
        'tfr_high': lexiscube.gamma_bound('tfr', 'tfr_variance', 'largest_step', 1),
        'mean_age': 'mean_age',
        'mean_age_low': lexiscube.normal_bound('mean_age', 'nullif(mean_age_variance, 0)', -1),
        'mean_age_high': lexiscube.normal_bound('mean_age', 'nullif(mean_age_variance, 0)', 1),
    }.items() %}
    case when gap is null then {{ value }} end as {{ name }},
    {%- endfor %}
    list_sum(orders) as tfr_parity_adjusted,
    1 - progressions[1] as share_childless,
    {%- for parity in range([3, n_parities - 1] | max) %}
    progressions[{{ parity + 1 }}] as progression_{{ parity }}_{{ parity + 1 }},
    {%- endfor %}
    share_unobserved,
    case
        when gap is not null then gap
        when is_too_thin then 'withheld cells by parity'
        when totals.tfr = 0 then 'no births'
    end as reason
from strata
inner join totals using (stratum_id)
left join timings using (stratum_id)
left join cohorts using (stratum_id)
{%- endmacro %}
