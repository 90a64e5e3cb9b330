{# One row per stratum and age: a cohort's births per head by the end of the age group.
   `cohorts` are the breaks of its years of birth, or none for single years. In a register, an age
   group counts only if the whole cohort passes through it inside the window. #}
{% macro cumulated_fertility(cells, strata, ages, cohorts=none, has_window=true) -%}
{%- set stratum = strata | join(', ') -%}
with age_groups as (
    {{ lexiscube.age_groups(ages) }}
),

ages as (
    select
        {{ stratum }},
        age,
        {%- if has_window %}
        {%- set window = lexiscube.study().window %}
        try_cast(cohort as int) as first_year,
        {%- if cohorts %}
        list_min(list_filter({{ cohorts }}, lambda bound: bound > first_year)) - 1 as last_year,
        {%- else %}
        first_year as last_year,
        {%- endif %}
        make_date(first_year + age, 1, 1) >= date '{{ window.start }}'
        and make_date(last_year + end_age, 12, 31) <= date '{{ window.end }}' as is_inside,
        {%- else %}
        true as is_inside,
        {%- endif %}
        (end_age - age) * n_events / person_years as births,
        pow((end_age - age) / person_years, 2) * event_variance as births_variance,
        (end_age - age) / unweighted_person_years as step,
        is_listed,
        coalesce(
            case when is_inside is not true then 'ages outside the window' end,
            {{ lexiscube.missing_rate_reason('age', 'person_years', 'is_listed and n_events is null') }}
        ) as flaw
    from (select distinct {{ stratum }} from {{ cells }})
    cross join age_groups
    left join (select *, true as is_listed from {{ cells }}) using ({{ stratum }}, age)
),

-- Summed from lists, in order of age, so that threads cannot change the last digit.
sums as (
    select
        {{ stratum }},
        age,
        list_sum(list(births) over so_far) as births,
        list_sum(list(births_variance) over so_far) as variance,
        max(step) over so_far as largest_step,
        arg_min(flaw, age) over so_far as reason
    from ages
    window so_far as (partition by {{ stratum }} order by age)
    qualify is_listed
)

select
    {{ stratum }},
    age,
    {%- for name, value in {
        'cumulated_fertility': 'births',
        'cumulated_fertility_low': lexiscube.gamma_bound('births', 'variance', 'largest_step', -1),
        'cumulated_fertility_high': lexiscube.gamma_bound('births', 'variance', 'largest_step', 1),
    }.items() %}
    case when reason is null then {{ value }} end as {{ name }},
    {%- endfor %}
    reason
from sums
{%- endmacro %}
