{# The two ways of summing time each give one query over `episodes`, the name of a CTE with the
   columns `strata`, cohort, birthday, start_tick and end_tick. `weights` names each sum: the time
   times that column, or the time itself for none. Only the column `weight` has decimals. #}

{# One row per stratum and Lexis triangle: the time lived in it.
   An episode is the time up to its end less the time up to its start, so it gives two signed
   edges. An edge counts the part of its own year that has passed, and every earlier year whole.
   With `has_clock`, episodes also have a clock_year and an anniversary, which is summed as the
   birthday is. Among people for whom the same one comes first, the two cut each year in three. #}
{% macro lexis_triangles(episodes, strata, weights, has_clock=false) -%}
{%- set marks = ['birthday', 'anniversary'] if has_clock else ['birthday'] -%}
{%- set lines = ['cohort', 'clock_year'] if has_clock else ['cohort'] -%}
{%- set stratum = (strata + lines + (['is_birthday_first'] if has_clock else [])) | join(', ') -%}
with edges as (
    select
        {{ (strata + lines) | join(', ') }},
        {%- if has_clock %}
        birthday <= anniversary as is_birthday_first,
        {%- endif %}
        {%- for sum, weight in weights.items() %}
        signs.sign{{ ' * ' ~ weight if weight }} as {{ sum }}_weight,
        {%- endfor %}
        {{ marks | join(', ') }},
        case when signs.sign = 1 then end_tick else start_tick end as tick
    from {{ episodes }}
    cross join (values (1), (-1)) as signs (sign)
),

dated_edges as (
    select *, {{ lexiscube.year_of('tick') }} as period, tick % {{ lexiscube.year_ticks() }} as passed
    from edges
),

{%- set terms = {'weight': 1, 'passed': 'passed'} %}
{%- for mark in marks %}
{%- do terms.update({
    'to_common_' ~ mark: lexiscube.ticks_to_common_birthday(mark),
    'to_leap_' ~ mark: lexiscube.ticks_to_leap_birthday(mark),
    'passed_before_' ~ mark: 'least(passed, ' ~ lexiscube.ticks_to_birthday(mark, 'period') ~ ')',
}) %}
{%- endfor %}

edge_sums as (
    select
        {{ stratum }},
        {%- for sum, weight in weights.items() %}
        {%- for name, value in terms.items() %}
        {{ lexiscube.exact_sum(value, sum ~ '_weight', is_whole=weight != 'weight') }} as {{ sum }}_{{ name }},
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
        {%- for name in terms if not name.startswith('passed') %}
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
        {%- for mark in marks %}
        case
            when {{ lexiscube.is_leap('run_year') }} then {{ sum }}_running_to_leap_{{ mark }}
            else {{ sum }}_running_to_common_{{ mark }}
        end
        + case
            when run_year < period then 0
            when {{ lexiscube.is_leap('run_year') }} then {{ sum }}_passed_before_{{ mark }} - {{ sum }}_to_leap_{{ mark }}
            else {{ sum }}_passed_before_{{ mark }} - {{ sum }}_to_common_{{ mark }}
        end as {{ sum }}_before_{{ mark }},
        {%- endfor %}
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
                {%- if has_clock %}
                {%- set both = '%s_before_birthday, %s_before_anniversary' % (sum, sum) %}
                {%- set one_less_other = '%s_before_anniversary - %s_before_birthday' % (sum, sum) %}
                when sides.part = 1 then if(is_birthday_first, {{ both }})
                when sides.part = 2 then if(is_birthday_first, 1, -1) * ({{ one_less_other }})
                else {{ sum }} - if(not is_birthday_first, {{ both }})
                {%- else %}
                when sides.is_before = 1 then {{ sum }}_before_birthday
                else {{ sum }} - {{ sum }}_before_birthday
                {%- endif %}
            end as {{ lexiscube.exact_type() if weight == 'weight' else 'bigint' }}
        ) as {{ sum }},
        {%- endfor %}
        cast(run_year as int) as period,
        {%- if has_clock %}
        cast(run_year - cohort - cast(sides.part < if(is_birthday_first, 2, 3) as int) as int) as age,
        cast(greatest(
            run_year - clock_year - cast(sides.part < if(is_birthday_first, 3, 2) as int), -1
        ) as int) as duration
    from years
    cross join (values (1), (2), (3)) as sides (part)
        {%- else %}
        cast(run_year - cohort - sides.is_before as int) as age
    from years
    cross join (values (1), (0)) as sides (is_before)
        {%- endif %}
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
