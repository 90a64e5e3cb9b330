{# One row per person and episode, with true dates. `episodes` names a CTE of the register's, with
   person_number and area. They are joined up, so that no move shows unless the area changes. #}
{% macro joined_spells(episodes, is_public) -%}
with steps as (
    select
        *,
        row_number() over life as step,
        coalesce(
            lag(end_tick) over life <> start_tick or lag(end_reason) over life = 'exit', false
        ) as is_return
    from {{ episodes }}
    window life as (partition by person_number order by start_tick, parity, end_tick)
),

changes as (
    select
        *,
        count_if(is_return) over life as n_returns,
        is_return
        or coalesce(parity <> lag(parity) over life, true)
        or area <> lag(area, 1, area) over life as is_new_episode
    from steps
    window life as (partition by person_number order by step)
),

numbered as (
    select
        *,
        count_if(is_new_episode) over (partition by person_number order by step) as episode
    from changes
    {%- if is_public %}
    where n_returns = 0
    {%- endif %}
)

select
    person_number,
    cast(episode as int) as episode,
    cast(parity as int) as parity,
    nullif(area, '') as area,
    birth_date,
    min(start_date) as start_date,
    max(end_date) as end_date,
    max_by(end_reason, step) as end_reason,
    cast(max_by(n_live_born, step) as int) as n_live_born,
    min_by(start_reason, step) = 'opening' as is_from_opening,
    max(end_date) = {{ lexiscube.window_date('end') }} and max_by(end_reason, step) = 'censored'
        as is_to_closing
from numbered
group by person_number, episode, parity, area, birth_date
{%- endmacro %}


{# Those spells, with the moved dates beside the true ones. Each date has a shift of its own.
   The days on which all follow-up opens and closes stay put: everyone knows them, so moving them
   would only show a shift. With `months`, a date is instead the middle of such a period. #}
{% macro moved_dates(spells, members, opening_date, months=none) -%}
{%- set shift = 31 * months if months else lexiscube.study().released.rules.max_date_shift -%}
{%- set opening = "date '%s'" % opening_date -%}
with true_dates as (
    select distinct
        person_number,
        unnest([
            birth_date,
            case when not is_from_opening then start_date end,
            case when not is_to_closing then end_date end
        ]) as true_date
    from {{ spells }}
),

-- No date crosses the opening or the closing day. The draw belongs to the unit and the day, so
-- a birth moves alike for the child and the parents of one dwelling, and in every sample.
draws as (
    select
        dates.person_number,
        dates.true_date,
        greatest(
            dates.true_date - {{ shift }},
            if(dates.true_date >= {{ opening }}, {{ opening }}, null)
        ) as earliest,
        least(
            dates.true_date + {{ shift }},
            if(dates.true_date < {{ opening }}, {{ opening }} - 1, {{ lexiscube.window_date('end') }})
        ) as latest,
        {%- if months %}
        least(greatest({{ lexiscube.middle_of('dates.true_date', months) }}, earliest), latest) as drawn_date
        {%- else %}
        earliest + cast(floor(
            (latest - earliest + 1)
            * {{ lexiscube.secret_draw("'shift:' || cast(dates.true_date as text) || members.unit_id") }}
        ) as int) as drawn_date
        {%- endif %}
    from true_dates as dates
    inner join {{ members }} as members on dates.person_number = members.person_number
    where dates.true_date is not null
),

ranks as (
    select
        person_number,
        true_date,
        drawn_date,
        row_number() over (partition by person_number order by true_date) as true_rank,
        row_number() over (partition by person_number order by drawn_date) as drawn_rank
    from draws
),

-- Handing the drawn dates out in order keeps a life in order, and each within its reach.
moves as (
    select own.person_number, own.true_date, given.drawn_date as moved_date
    from ranks as own
    inner join ranks as given
        on own.person_number = given.person_number and own.true_rank = given.drawn_rank
)

select
    spells.person_number,
    spells.episode,
    spells.area,
    births.moved_date as birth_date,
    spells.birth_date as true_birth_date,
    if(spells.is_from_opening, spells.start_date, starts.moved_date) as start_date,
    spells.start_date as true_start_date,
    if(spells.is_to_closing, spells.end_date, ends.moved_date) as end_date,
    spells.end_date as true_end_date,
    spells.end_reason,
    spells.parity,
    spells.n_live_born
from {{ spells }} as spells
{%- for name in ['birth', 'start', 'end'] %}
left join moves as {{ name }}s
    on
        spells.person_number = {{ name }}s.person_number
        and spells.{{ name }}_date = {{ name }}s.true_date
{%- endfor %}
{%- endmacro %}
