-- One row per scan, stratum and Lexis triangle: the time lived in it.
-- An episode is the time up to its end less the time up to its start, so it gives two signed
-- edges. An edge counts the part of its own year that has passed, and every earlier year whole.
{{ config(materialized='parts', meta={'part': 'scan'}) }}
{% set episodes = ref('episodes') %}
{{ dimension_joins() }}
{{ empty_scan() }}

{% for scan in study().scans if scan.method == 'edges' %}
{% set stratum = category_columns(scan.dimensions) + ['parity', 'cohort'] %}
{{ next_part(scan.id) }}
(
    with edges as (
        select
            {% for dimension in scan.dimensions %}
            {{ category(dimension) }} as category_{{ loop.index }},
            {% endfor %}
            {{ scan_scale(scan, 'parity') }} as parity,
            episodes.cohort,
            episodes.birthday,
            signs.sign{{ ' * episodes.weight' if scan.is_weighted }} as weight,
            case when signs.sign = 1 then episodes.end_tick else episodes.start_tick end as tick
        from {{ episodes }} as episodes
        {{ dimension_joins(scan.dimensions, scan.census) }}
        cross join (values (1), (-1)) as signs (sign)
        where episodes.population = {{ sql_text(scan.population) }}
    ),

    dated_edges as (
        select
            {{ stratum | join(', ') }},
            weight,
            birthday,
            {{ year_of('tick') }} as period,
            tick % {{ year_ticks() }} as passed
        from edges
    ),

    edge_sums as (
        select
            {{ stratum | join(', ') }},
            period,
            {{ exact_sum('weight', scan) }} as weight,
            {{ exact_sum(ticks_to_common_birthday('birthday'), scan, 'weight') }} as to_common,
            {{ exact_sum(ticks_to_leap_birthday('birthday'), scan, 'weight') }} as to_leap,
            {{ exact_sum('passed', scan, 'weight') }} as passed,
            {{ exact_sum(
                'least(passed, ' ~ ticks_to_birthday('birthday', 'period') ~ ')', scan, 'weight'
            ) }} as passed_before_birthday
        from dated_edges
        group by {{ stratum | join(', ') }}, period
    ),

    -- Each year with edges stands for the years back to the previous one: the same people
    -- live through them all.
    runs as (
        select
            {{ stratum | join(', ') }},
            period as last_period,
            passed,
            passed_before_birthday,
            weight,
            to_common,
            to_leap,
            coalesce(lead(period) over backwards + 1, period) as first_period,
            sum(weight) over backwards as running_weight,
            sum(to_common) over backwards as running_to_common,
            sum(to_leap) over backwards as running_to_leap
        from edge_sums
        window backwards as (partition by {{ stratum | join(', ') }} order by period desc)
    ),

    run_years as (
        select
            runs.*,
            {{ each_integer('runs.first_period', 'runs.last_period') }} as period
        from runs
    ),

    years as (
        select
            {{ stratum | join(', ') }},
            period,
            running_weight * {{ year_ticks() }}
            + case
                when period = last_period then passed - weight * {{ year_ticks() }} else 0
            end as ticks,
            case when {{ is_leap('period') }} then running_to_leap else running_to_common end
            + case
                when period < last_period then 0
                when {{ is_leap('period') }} then passed_before_birthday - to_leap
                else passed_before_birthday - to_common
            end as ticks_before_birthday
        from run_years
    ),

    triangles as (
        select
            {{ stratum | join(', ') }},
            years.period,
            years.period - years.cohort - sides.is_before as age,
            case
                when sides.is_before = 1 then years.ticks_before_birthday
                else years.ticks - years.ticks_before_birthday
            end as ticks
        from years
        cross join (values (1), (0)) as sides (is_before)
    )

    select
        {{ scan.id }} as scan,
        {{ list_of(category_columns(scan.dimensions)) }} as categories,
        age,
        period,
        cohort,
        parity,
        ticks
    from triangles
    where ticks <> 0
)
{% endfor %}
