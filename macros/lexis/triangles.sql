{# The two ways of summing time each give one query over `episodes`, the name of a CTE with the
   columns `strata`, cohort, birthday, start_tick and end_tick. `weights` names each sum: the time
   times that column, or the time itself for none. #}

{# One row per stratum and Lexis triangle: the time lived in it.
   An episode is the time up to its end less the time up to its start, so it gives two signed
   edges. An edge counts the part of its own year that has passed, and every earlier year whole. #}
{% macro lexis_triangles(episodes, strata, weights) -%}
{%- set stratum = (strata + ['cohort']) | join(', ') -%}
with edges as (
    select
        {{ stratum }},
        {%- for sum, weight in weights.items() %}
        signs.sign{{ ' * ' ~ weight if weight }} as {{ sum }}_weight,
        {%- endfor %}
        birthday,
        case when signs.sign = 1 then end_tick else start_tick end as tick
    from {{ episodes }}
    cross join (values (1), (-1)) as signs (sign)
),

dated_edges as (
    select *, {{ lexiscube.year_of('tick') }} as period, tick % {{ lexiscube.year_ticks() }} as passed
    from edges
),

edge_sums as (
    select
        {{ stratum }},
        {%- for sum, weight in weights.items() %}
        {%- for name, value in {
            'weight': 1,
            'to_common': lexiscube.ticks_to_common_birthday('birthday'),
            'to_leap': lexiscube.ticks_to_leap_birthday('birthday'),
            'passed': 'passed',
            'passed_before_birthday':
                'least(passed, ' ~ lexiscube.ticks_to_birthday('birthday', 'period') ~ ')',
        }.items() %}
        {{ lexiscube.exact_sum(value, sum ~ '_weight', is_whole=not weight) }} as {{ sum }}_{{ name }},
        {%- endfor %}
        {%- endfor %}
        period
    from dated_edges
    group by {{ stratum }}, period
),

-- Each year with edges stands for the years back to the previous one: the same people live
-- through them all.
runs as (
    select
        edge_sums.*,
        {%- for sum in weights %}
        {%- for name in ['weight', 'to_common', 'to_leap'] %}
        sum({{ sum }}_{{ name }}) over backwards as {{ sum }}_running_{{ name }},
        {%- endfor %}
        {%- endfor %}
        coalesce(lead(period) over backwards + 1, period) as first_period
    from edge_sums
    window backwards as (partition by {{ stratum }} order by period desc)
),

run_years as (
    select runs.*, {{ lexiscube.each_integer('runs.first_period', 'runs.period') }} as run_year
    from runs
),

years as (
    select
        {{ stratum }},
        {%- for sum in weights %}
        {{ sum }}_running_weight * {{ lexiscube.year_ticks() }}
        + case
            when run_year = period then {{ sum }}_passed - {{ sum }}_weight * {{ lexiscube.year_ticks() }}
            else 0
        end as {{ sum }},
        case
            when {{ lexiscube.is_leap('run_year') }} then {{ sum }}_running_to_leap
            else {{ sum }}_running_to_common
        end
        + case
            when run_year < period then 0
            when {{ lexiscube.is_leap('run_year') }} then {{ sum }}_passed_before_birthday - {{ sum }}_to_leap
            else {{ sum }}_passed_before_birthday - {{ sum }}_to_common
        end as {{ sum }}_before_birthday,
        {%- endfor %}
        run_year
    from run_years
),

triangles as (
    select
        {{ stratum }},
        {%- for sum, weight in weights.items() %}
        cast(
            case
                when sides.is_before = 1 then {{ sum }}_before_birthday
                else {{ sum }} - {{ sum }}_before_birthday
            end as {{ lexiscube.exact_type() if weight else 'bigint' }}
        ) as {{ sum }},
        {%- endfor %}
        cast(run_year as int) as period,
        cast(run_year - cohort - sides.is_before as int) as age
    from years
    cross join (values (1), (0)) as sides (is_before)
)

select * from triangles
where {{ weights | first }} <> 0
{%- endmacro %}


{# An exact sum of a value times a weight. Where the weights are whole, integers are quicker. #}
{% macro exact_sum(value, weight, is_whole) -%}
    {%- if is_whole -%}
        cast(sum({{ weight }} * {{ value }}) as bigint)
    {%- else -%}
        cast(sum(cast({{ weight }} as decimal(20, 9)) * {{ value }}) as {{ lexiscube.exact_type() }})
    {%- endif -%}
{%- endmacro %}
