{# One row per stratum and group of ages and years: the time lived in it. See triangles.sql.
   Grid cells are nearly as many as people, so their Lexis triangles would outnumber the episodes.
   Here each episode is cut only at the breaks given: none is every year, and [] is no cut. #}
{% macro lexis_slices(episodes, strata, weights, ages=[], periods=[]) -%}
{%- set carried = (strata + weights.values() | select | list + ['cohort', 'birthday']) | join(', ') -%}
with episode_periods as (
    select
        *,
        {{ lexiscube.each_group(periods, lexiscube.year_of('start_tick'), lexiscube.year_of('(end_tick - 1)')) }} as period_number
    from {{ episodes }}
    where end_tick > start_tick
),

period_slices as (
    select
        {{ carried }},
        period_number,
        greatest(start_tick, {{ lexiscube.period_tick(periods, 'period_number') }}) as start_tick,
        least(end_tick, {{ lexiscube.period_tick(periods, 'period_number + 1') }}) as end_tick
    from episode_periods
),

aged_slices as (
    select
        *,
        {{ lexiscube.age_at('start_tick', 'cohort', 'birthday') }} as first_age,
        {{ lexiscube.age_at('(end_tick - 1)', 'cohort', 'birthday') }} as last_age
    from period_slices
),

slice_ages as (
    select *, {{ lexiscube.each_group(ages, 'first_age', 'last_age') }} as age_number
    from aged_slices
),

age_bounds as (
    select
        *,
        {{ lexiscube.numbered_group_start(ages, 'age_number') }} as age,
        {{ lexiscube.numbered_group_start(ages, 'age_number + 1') }} as next_age
    from slice_ages
),

slices as (
    select
        {{ carried }},
        period_number,
        age,
        least(end_tick, {{ lexiscube.tick_at_age('next_age', 'cohort', 'birthday') }})
        - greatest(start_tick, {{ lexiscube.tick_at_age('age', 'cohort', 'birthday') }}) as ticks
    from age_bounds
)

select
    {%- for column in strata %}
    {{ column }},
    {%- endfor %}
    {%- for sum, weight in weights.items() %}
    {{ lexiscube.exact_sum('ticks', weight or 1, is_whole=weight != 'weight') }} as {{ sum }},
    {%- endfor %}
    cast({{ lexiscube.numbered_group_start(periods, 'period_number') }} as int) as period,
    cast(age as int) as age
from slices
group by {{ (strata + ['period_number', 'age']) | join(', ') }}
{%- endmacro %}
