-- One row per population and stay that it follows, clipped to the follow-up.
-- Events fall at 12:00. Follow-up opens at 00:00 and the window closes at 24:00.
{{ config(materialized='view') }}
{% set first_day, last_day = first_day_observed(), window_date('end') %}

with population_stays as (
    select
        stays.*,
        'residents' as population,
        stays.weight as population_weight,
        {{ first_day }} as opening_date
    from {{ ref('stays') }} as stays

    union all

    select
        stays.*,
        populations.population,
        members.weight as population_weight,
        case
            when populations.design = 'prospective'
                then greatest(members.census_date, {{ first_day }})
            else {{ first_day }}
        end as opening_date
    from {{ ref('populations') }} as populations
    inner join {{ ref('census_members') }} as members
        on
            populations.census = members.census
            and members.cohort between populations.first_cohort and populations.last_cohort
    inner join {{ ref('stays') }} as stays
        on
            members.person_id = stays.person_id
            and members.residence_start_date <= stays.start_date
            and (
                coalesce(members.residence_end_date, {{ never() }}) >= stays.start_date
                or populations.has_re_entries
            )
),

clipped_stays as (
    select
        population_stays.*,
        greatest(start_date, opening_date) as first_date,
        least(end_date, {{ last_day }}) as last_date,
        case when end_date <= {{ last_day }} then end_reason else 'censored' end as last_reason
    from population_stays
    where
        greatest(start_date, opening_date) <= least(end_date, {{ last_day }})
        -- A stay that starts on the opening day takes that day whole.
        and coalesce(next_start_date, {{ never() }}) > opening_date
)

select
    population,
    person_id,
    sex,
    birth_date,
    population_weight as weight,
    first_date as start_date,
    last_date as end_date,
    case
        when start_date = birth_date and start_date >= opening_date then 'born'
        when start_date <= opening_date then 'opening'
        when is_arrival_by_move then 'move'
        else 'entry'
    end as start_reason,
    last_reason as end_reason,
    case
        when next_start_date = last_date then {{ add_days('last_date', -1) }} else last_date
    end as last_event_date,
    {{ tick('first_date', 'cast(start_date > opening_date and start_date > birth_date as int)') }}
        as start_tick,
    {{ tick('last_date', "1 + cast(last_date = " ~ last_day ~ " and last_reason = 'censored'"
        ~ " and next_start_date is distinct from last_date as int)") }} as end_tick,
    section,
    x,
    y
    {{ covariate_list('stays') }}
from clipped_stays
