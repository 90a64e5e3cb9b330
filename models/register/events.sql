-- One row per population and event that falls in its follow-up, in the state that it finds the
-- person in. An entry is in the state that it enters.
{{ config(meta={'reads': ['counts_changes']}) }}
{% set changing = ['section', 'x', 'y'] + episode_covariates() %}
{% set destinations = changing if study().counts_changes else [] %}

{% set own = ['population', 'person_id', 'sex', 'weight', 'cohort', 'birthday', 'parity'] %}
{% set state %}
        {% for column in own + changing %}
        episodes.{{ column }},
        {% endfor %}
{% endset %}
{% set no_destination %}
        {% for column in destinations %}
        null as to_{{ column }},
        {% endfor %}
{% endset %}

with happenings as (
    select
        {{ state }}
        {{ no_destination }}
        end_reason as event,
        end_date as date,
        end_reason as step,
        0 as turn,
        case when end_reason = 'birth' then n_live_born else 1 end as n_events
    from {{ ref('episodes') }} as episodes
    where end_reason in ('birth', 'death', 'exit')

    union all

    select
        {{ state }}
        {{ no_destination }}
        start_reason as event,
        start_date as date,
        start_reason as step,
        0 as turn,
        1 as n_events
    from {{ ref('episodes') }} as episodes
    where start_reason in ('born', 'entry')

    union all

    -- The user's events come before a delivery or a change on their day.
    select
        {{ state }}
        {{ no_destination }}
        own.event,
        own.date,
        'own' as step,
        own.turn,
        1 as n_events
    from {{ ref('own_events') }} as own
    inner join {{ ref('episodes') }} as episodes
        on
            own.person_id = episodes.person_id
            and own.date
            >= {{ add_days('episodes.start_date', "episodes.start_reason in ('birth', 'change')") }}
            and own.date <= episodes.last_event_date
    where own.fault is null

    {% if destinations %}
    union all

    -- Every move and step of a history. A cube keeps those that change its own dimension.
    select
        {{ state }}
        {% for column in destinations %}
        later.{{ column }} as to_{{ column }},
        {% endfor %}
        'change' as event,
        episodes.end_date as date,
        episodes.end_reason as step,
        0 as turn,
        1 as n_events
    from {{ ref('episodes') }} as episodes
    inner join {{ ref('episodes') }} as later
        on
            episodes.person_id = later.person_id
            and episodes.population = later.population
            and episodes.end_date = later.start_date
            and episodes.end_reason = later.start_reason
    where
        episodes.end_reason in ('move', 'change')
        and later.start_reason in ('move', 'change')
        -- A move that no stay carries on leads nowhere, and keeps its day.
        and (episodes.end_reason = 'change' or episodes.last_event_date < episodes.end_date)
    {% endif %}
),

timed_happenings as (
    select *, {{ tick('date', 1) }} as tick from happenings
)

select
    events.population,
    events.person_id,
    events.event,
    events.date,
    {{ moment('events.date', day_order('events.step'), 'events.turn') }} as moment,
    events.n_events,
    -- People die once: mending the date of a death must not draw its noise again.
    case events.step
        when 'death' then 'd:'
        when 'birth' then 'b:' || cast(events.date as string)
        else concat_ws(':', events.step, events.event, events.turn, cast(events.date as string))
    end as occasion,
    events.sex,
    events.weight,
    {{ age_at('events.tick', 'events.cohort', 'events.birthday') }} as age,
    cast(year(events.date) as int) as period,
    events.cohort,
    events.parity,
    {% for column in changing %}
    events.{{ column }},
    {% endfor %}
    {% for column in destinations %}
    events.to_{{ column }},
    {% endfor %}
    case when events.event = 'death' then coalesce(causes.cause, 'unknown') end as cause,
    case when events.event = 'death' then coalesce(causes.cause_group, 'unknown') end
        as cause_group,
    causes.code as icd_code
from timed_happenings as events
left join {{ ref('deaths') }} as deaths
    on case when events.event = 'death' then events.person_id end = deaths.person_id
left join {{ ref('icd_causes') }} as causes on deaths.icd_code = causes.icd_code
