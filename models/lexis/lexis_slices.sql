-- One row per scan, stratum and group of ages and years: the time lived in it.
-- Grid cells are nearly as many as people, so their Lexis triangles would outnumber the episodes.
-- Here each episode is cut only at the breaks that the tabulation has.
{{ config(materialized='parts', meta={'part': 'scan'}) }}
{% set episodes = ref('episodes') %}
{{ dimension_joins() }}
{{ empty_scan() }}

{% for scan in study().scans if scan.method == 'slices' %}
{% set keys = category_keys(scan.dimensions) %}
{% set stratum = keys.columns | list + ['parity'] %}
{% set periods, ages = scan.breaks.get('period', []), scan.breaks.get('age', []) %}
{{ next_part(scan.id) }}
(
    with episode_periods as (
        select
            {% for name, value in keys.columns.items() %}
            {{ value }} as {{ name }},
            {% endfor %}
            {{ scan_scale(scan, 'parity') }} as parity,
            {{ scan_scale(scan, 'cohort') }} as cohort_group,
            episodes.cohort,
            episodes.birthday,
            {{ 'episodes.weight' if scan.is_weighted else '1' }} as weight,
            episodes.start_tick,
            episodes.end_tick,
            {{ each_group(
                periods, year_of('episodes.start_tick'), year_of('(episodes.end_tick - 1)')
            ) }} as period_number
        from {{ episodes }} as episodes
        {{ dimension_joins(scan.dimensions, scan.census) }}
        where
            episodes.population = {{ sql_text(scan.population) }}
            and episodes.end_tick > episodes.start_tick
    ),

    period_slices as (
        select
            {{ stratum | join(', ') }},
            cohort_group,
            cohort,
            birthday,
            weight,
            period_number,
            greatest(start_tick, {{ period_tick(periods, 'period_number') }}) as start_tick,
            least(end_tick, {{ period_tick(periods, 'period_number + 1') }}) as end_tick
        from episode_periods
    ),

    aged_slices as (
        select
            period_slices.*,
            {{ age_at('start_tick', 'cohort', 'birthday') }} as first_age,
            {{ age_at('(end_tick - 1)', 'cohort', 'birthday') }} as last_age
        from period_slices
    ),

    slice_ages as (
        select
            aged_slices.*,
            {{ each_group(ages, 'first_age', 'last_age') }} as age_number
        from aged_slices
    ),

    age_bounds as (
        select
            slice_ages.*,
            {{ numbered_group_start(ages, 'age_number') }} as age,
            {{ numbered_group_start(ages, 'age_number + 1') }} as next_age
        from slice_ages
    ),

    slices as (
        select
            {{ stratum | join(', ') }},
            cohort_group,
            period_number,
            age,
            weight,
            least(end_tick, {{ tick_at_age('next_age', 'cohort', 'birthday') }})
            - greatest(start_tick, {{ tick_at_age('age', 'cohort', 'birthday') }}) as ticks
        from age_bounds
    )

    select
        {{ scan.id }} as scan,
        {{ list_of(keys.categories) }} as categories,
        age,
        {{ numbered_group_start(periods, 'period_number') }} as period,
        cohort_group as cohort,
        parity,
        {{ exact_sum('ticks', scan, 'weight') }} as ticks
    from slices
    group by {{ stratum | join(', ') }}, cohort_group, period_number, age
)
{% endfor %}
