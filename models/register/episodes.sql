-- One row per population, stay and parity: the followed stays, cut at each delivery.
-- A delivery ends an episode, so it counts at the parity before it.
with pieces as (
    select
        stays.*,
        coalesce(spells.parity, 0) as parity,
        spells.n_live_born,
        case when spells.start_date >= stays.start_date then spells.start_date end
            as opening_delivery,
        case when spells.end_date <= stays.last_event_date then spells.end_date end
            as closing_delivery
    from {{ ref('followed_stays') }} as stays
    left join {{ ref('parity_spells') }} as spells
        on
            stays.person_id = spells.person_id
            and stays.last_event_date >= spells.start_date
            and stays.start_date <= spells.end_date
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
    coalesce({{ tick('closing_delivery', 1) }}, end_tick) as end_tick
    {{ covariate_list('stays') }}
from pieces
