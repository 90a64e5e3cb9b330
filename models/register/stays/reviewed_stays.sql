-- One row per stay that is given, made from movements and snapshots, or else lived from birth.
-- `fault` says why one is set aside; `next_start_date`, where a later one cuts it short.
{% set inputs = study().inputs %}

with declared as (
    select
        'stays' as kind,
        given.row_id,
        given.person_id,
        coalesce(settled.start_date, given.start_date) as start_date,
        coalesce(settled.end_date, given.end_date) as end_date,
        given.end_reason,
        given.building_id,
        coalesce(buildings.section, given.section) as section,
        coalesce(given.x, buildings.x) as x,
        coalesce(given.y, buildings.y) as y
        {{ covariate_list('stays', 'given.COLUMN') }}
    from {{ ref('input_stays') }} as given
    left join {{ ref('stay_dates') }} as settled on given.row_id = settled.row_id
    left join {{ ref('buildings') }} as buildings on given.building_id = buildings.building_id
    where not given.is_rejected

    union all

    -- Each is cut where the snapshots change a covariate.
    select
        case when states.start_date > moved.start_date then 'snapshots' else moved.source end
            as kind,
        case when states.start_date > moved.start_date then states.row_id else moved.row_id end
            as row_id,
        moved.person_id,
        greatest(moved.start_date, states.start_date) as start_date,
        case
            when states.end_date < coalesce(moved.end_date, {{ never() }}) then states.end_date
            else moved.end_date
        end as end_date,
        case
            when states.end_date < coalesce(moved.end_date, {{ never() }}) then 'move'
            else moved.end_reason
        end as end_reason,
        moved.building_id,
        moved.section,
        moved.x,
        moved.y
        {{ covariate_list('stays', 'states.COLUMN' if inputs.snapshots else 'null as COLUMN') }}
    from {{ ref('movement_stays') }} as moved
    left join {{ ref('snapshot_covariates') }} as states
        on
            moved.person_id = states.person_id
            and moved.start_date < states.end_date
            and (
                moved.start_date >= states.start_date
                or coalesce(moved.end_date, {{ never() }}) > states.start_date
            )

    union all

    select
        'persons' as kind, row_id, person_id, birth_date as start_date, null as end_date,
        null as end_reason, null as building_id, null as section, null as x, null as y
        {{ covariate_list('stays', 'null as COLUMN') }}
    from {{ ref('persons') }}
    where {{ has_stays_from_birth() }} and birth_date is not null
),

screened as (
    select
        declared.*,
        persons.sex,
        persons.birth_date,
        persons.weight,
        deaths.death_date,
        case
            when persons.birth_date is null then 'unknown_person'
            when declared.start_date < persons.birth_date then 'before_birth'
            when declared.start_date > deaths.death_date then 'after_death'
            when declared.end_reason = 'death' and deaths.death_date is null then 'undated_death'
        end as own_fault
    from declared
    left join {{ ref('persons') }} as persons on declared.person_id = persons.person_id
    left join {{ ref('deaths') }} as deaths on declared.person_id = deaths.person_id
),

-- Sorting is dear, and only these need it.
movers as (
    select person_id from screened
    group by person_id
    having count(*) > 1
),

-- Of stays with equal starts the last in this order wins: the later end, then a death.
sequenced as (
    select
        screened.*,
        lead(screened.start_date) over life as next_start_date,
        lead(screened.end_date) over life as next_end_date,
        lag(screened.start_date) over life as previous_start_date,
        lag(coalesce({{ last_day_to_carry_on() }}, {{ never() }})) over life as previous_end_date
    from screened
    semi join movers on screened.person_id = movers.person_id
    window life as (
        partition by screened.person_id, own_fault is null
        order by
            start_date, end_date nulls last, end_reason = 'death' nulls first,
            end_reason nulls first, building_id nulls first, section nulls first,
            x nulls first, y nulls first {{ covariate_list('stays', 'COLUMN nulls first') }}, row_id
    )

    union all

    select
        screened.*,
        null as next_start_date,
        null as next_end_date,
        null as previous_start_date,
        null as previous_end_date
    from screened
    anti join movers on screened.person_id = movers.person_id
)

select
    kind,
    row_id,
    person_id,
    sex,
    birth_date,
    weight,
    death_date,
    start_date,
    end_date,
    end_reason,
    next_start_date,
    coalesce(previous_start_date < start_date and previous_end_date >= start_date, false)
        as is_arrival_by_move,
    building_id,
    section,
    x,
    y,
    case
        when own_fault is not null then own_fault
        when next_start_date = start_date and (next_end_date is not distinct from end_date)
            then 'repeated'
        when next_start_date = start_date then 'same_start'
    end as fault
    {{ covariate_list('stays') }}
from sequenced
