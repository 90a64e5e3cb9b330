-- Cutting stays into episodes neither makes nor loses time, deaths or births.
with terms as (
    select
        population,
        end_tick - start_tick as ticks,
        cast(end_reason = 'death' as int) as n_deaths,
        0 as n_births
    from {{ ref('followed_stays') }}

    union all

    select stays.population, 0 as ticks, 0 as n_deaths, deliveries.n_live_born as n_births
    from {{ ref('followed_stays') }} as stays
    inner join {{ ref('deliveries') }} as deliveries
        on
            stays.person_id = deliveries.person_id
            and deliveries.date between stays.start_date and stays.last_event_date

    union all

    select
        population,
        start_tick - end_tick as ticks,
        -cast(end_reason = 'death' as int) as n_deaths,
        -n_live_born as n_births
    from {{ ref('episodes') }}
)

select
    population,
    'In ' || population || ', the stays have ' || sum(ticks) / {{ year_ticks() }}
    || ' person-years, '
    || sum(n_deaths) || ' deaths and ' || sum(n_births) || ' births more than the episodes.'
        as message
from terms
group by population
having sum(ticks) <> 0 or sum(n_deaths) <> 0 or sum(n_births) <> 0
