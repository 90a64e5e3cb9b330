-- Each delivery, death and exit that ends an episode is one event, and there are no others.
with terms as (
    select
        population,
        end_reason as event,
        case when end_reason = 'birth' then n_live_born else 1 end as n_events
    from {{ ref('episodes') }}
    where end_reason in ('birth', 'death', 'exit')
    union all
    select population, event, -n_events as n_events
    from {{ ref('events') }}
    where event in ('birth', 'death', 'exit')
)

select
    population || ' has ' || sum(n_events) || ' more of the event ' || event
    || ' in its episodes than in register.events.' as message
from terms
group by population, event
having sum(n_events) <> 0
