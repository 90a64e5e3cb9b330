-- Every stay that reaches into the window is followed among the residents, and every death in one.
{% set first_day, last_day = first_day_observed(), window_date('end') %}

with terms as (
    select 1 as n_stays, cast(deaths.person_id is not null as int) as n_deaths
    from {{ ref('stays') }} as stays
    left join {{ ref('deaths') }} as deaths
        on
            stays.person_id = deaths.person_id
            and deaths.death_date between stays.start_date and least(stays.end_date, {{ last_day }})
            and deaths.death_date < coalesce(stays.next_start_date, {{ never() }})
    where
        {{ first_day }} <= {{ last_day }}
        and stays.start_date <= {{ last_day }}
        and coalesce(stays.end_date, {{ never() }}) >= {{ first_day }}
        and coalesce(stays.next_start_date, {{ never() }}) > {{ first_day }}

    union all

    select -1 as n_stays, -cast(end_reason = 'death' as int) as n_deaths
    from {{ ref('followed_stays') }}
    where population = 'residents'
)

select
    'The window holds ' || sum(n_stays) || ' stays and ' || sum(n_deaths)
    || ' deaths more than are followed.' as message
from terms
having sum(n_stays) <> 0 or sum(n_deaths) <> 0
