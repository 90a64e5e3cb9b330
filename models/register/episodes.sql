-- One row per population, stay, step of a history and parity: the followed stays, cut at each
-- change and delivery. Either ends an episode, so it counts in the state before it.
{% set histories, history_spells = study().histories or [], ref('history_spells') %}

with stays as (
    {% if histories %}
    -- A change comes last on its day, so that day's deliveries belong to the piece before it.
    select
        stays.population,
        stays.person_id,
        stays.sex,
        stays.birth_date,
        stays.weight,
        stays.section,
        stays.x,
        stays.y,
        {% for column in episode_covariates() %}
        coalesce(
            {{ 'history.' ~ column if column in histories else 'null' }},
            {{ 'stays.' ~ column if column in covariates('stays') else 'null' }}
        ) as {{ column }},
        {% endfor %}
        greatest(stays.start_date, history.start_date) as start_date,
        greatest(stays.start_date, {{ add_days('history.start_date', 1) }}) as first_event_date,
        least(stays.end_date, history.end_date) as end_date,
        least(stays.last_event_date, history.end_date) as last_event_date,
        case when history.start_date >= stays.start_date then 'change' else stays.start_reason end
            as start_reason,
        case when history.end_tick < stays.end_tick then 'change' else stays.end_reason end
            as end_reason,
        greatest(stays.start_tick, history.start_tick) as start_tick,
        least(stays.end_tick, history.end_tick) as end_tick
    from {{ ref('followed_stays') }} as stays
    inner join {{ history_spells }} as history
        on
            stays.person_id = history.person_id
            and stays.end_tick > history.start_tick
            and stays.start_date <= history.end_date
    {% else %}
    select *, start_date as first_event_date from {{ ref('followed_stays') }}
    {% endif %}
),

pieces as (
    select
        stays.*,
        coalesce(spells.parity, 0) as parity,
        spells.n_live_born,
        case when spells.start_date >= stays.first_event_date then spells.start_date end
            as opening_delivery,
        case when spells.end_date <= stays.last_event_date then spells.end_date end
            as closing_delivery
    from stays
    left join {{ ref('parity_spells') }} as spells
        on
            stays.person_id = spells.person_id
            and stays.last_event_date >= spells.start_date
            and stays.first_event_date <= spells.end_date
)

select
    population,
    person_id,
    sex,
    birth_date,
    weight,
    coalesce(opening_delivery, start_date) as start_date,
    coalesce(closing_delivery, end_date) as end_date,
    case when opening_delivery is null then start_reason else 'birth' end as start_reason,
    case when closing_delivery is null then end_reason else 'birth' end as end_reason,
    parity,
    case when closing_delivery is null then 0 else n_live_born end as n_live_born,
    section,
    x,
    y,
    {{ cell_code(250, 'x', 'y') }} as cell_250m,
    {{ cell_code(1000, 'x', 'y') }} as cell_1km,
    cast(year(birth_date) as int) as cohort,
    {{ birthday('birth_date') }} as birthday,
    coalesce({{ tick('opening_delivery', 1) }}, start_tick) as start_tick,
    coalesce({{ tick('closing_delivery', 1) }}, end_tick) as end_tick,
    coalesce(closing_delivery, last_event_date) as last_event_date
    {% for column in episode_covariates() %}, {{ column }}{% endfor %}
from pieces
