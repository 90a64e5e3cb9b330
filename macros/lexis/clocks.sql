{# One row per person and time between two of their events, and one for the time before the first.
   `occurrences` names a CTE of person_id, date, step and turn. With `is_first`, only the first
   event counts, and one with no date was always had. People with no event have no row. #}
{% macro clock_spells(occurrences, is_first) -%}
with marks as (
    select
        person_id,
        coalesce({{ lexiscube.moment('date', lexiscube.day_order('step'), 'turn') }}, 0) as moment,
        coalesce({{ lexiscube.tick('date', 1) }}, 0) as tick,
        {{ lexiscube.birthday('date') }} as anniversary
    from {{ occurrences }}
    where date <= {{ lexiscube.window_date('end') }}{{ ' or date is null' if is_first }}
),

spans as (
    select
        marks.*,
        {{ 'cast(null as bigint)' if is_first else 'lead(moment) over life' }} as next_moment,
        {{ 'cast(null as int)' if is_first else 'lead(tick) over life' }} as next_tick,
        row_number() over life = 1 as is_first
    from marks
    window life as (partition by person_id order by moment)
)

select
    person_id,
    false as has_had,
    cast(-1 as bigint) as start_moment,
    moment as end_moment,
    0 as start_tick,
    tick as end_tick,
    cast(null as int) as anniversary
from spans
where is_first

union all

select
    person_id,
    true as has_had,
    moment as start_moment,
    coalesce(next_moment, {{ lexiscube.last_moment() }}) as end_moment,
    tick as start_tick,
    coalesce(next_tick, {{ lexiscube.last_tick() }}) as end_tick,
    anniversary
from spans
{%- if is_first %}
where is_first
{%- endif %}
{%- endmacro %}


{% macro last_moment() -%}
    1000000000000000
{%- endmacro %}


{# A duration is an age, for one born on the day of the event. A clock that has not started takes a
   year after any window, so that its durations are below zero. #}
{% macro clock_year(clock) -%}
    case when {{ clock }}.has_had then {{ lexiscube.year_of(clock ~ '.start_tick') }} else 9999 end
{%- endmacro %}


{# Completed years on a clock at a tick; -1 before it starts. #}
{% macro duration_at(tick, year='clock_year', anniversary='anniversary') -%}
    greatest({{ lexiscube.age_at(tick, year, anniversary) }}, -1)
{%- endmacro %}


{% macro duration_on(date, clock) -%}
    {{ lexiscube.duration_at(
        lexiscube.tick(date, 1), lexiscube.clock_year(clock), 'coalesce(' ~ clock ~ '.anniversary, 0)'
    ) }}
{%- endmacro %}


{# Episodes with clock_year and anniversary, cut into groups of durations. `carried` lists their
   other columns. #}
{% macro cut_at_durations(episodes, carried, breaks) -%}
with numbered as (
    select
        *,
        {{ lexiscube.each_group(breaks, lexiscube.duration_at('start_tick'), lexiscube.duration_at('(end_tick - 1)')) }} as duration_number
    from {{ episodes }}
),

bounded as (
    select
        *,
        cast({{ lexiscube.numbered_group_start(breaks, 'duration_number') }} as int) as duration,
        {{ lexiscube.numbered_group_start(breaks, 'duration_number + 1') }} as next_duration
    from numbered
)

select
    {{ carried | join(', ') }},
    duration,
    greatest(start_tick, case
        when duration >= 0 then {{ lexiscube.tick_at_age('duration', 'clock_year', 'anniversary') }}
    end) as start_tick,
    least(end_tick, {{ lexiscube.tick_at_age('next_duration', 'clock_year', 'anniversary') }}) as end_tick
from bounded
{%- endmacro %}
