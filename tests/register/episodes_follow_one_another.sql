-- Episodes never overlap, and parity never falls. No two may share their ticks and parity either,
-- which is their grain.
with pairs as (
    select
        population,
        person_id,
        start_date,
        start_tick,
        end_tick,
        parity,
        lag(start_tick) over life as previous_start_tick,
        lag(end_tick) over life as previous_end_tick,
        lag(parity) over life as previous_parity
    from {{ ref('episodes') }}
    window life as (partition by population, person_id order by start_tick, parity, end_tick)
)

select
    population,
    person_id,
    'In ' || population || ', the episode of ' || person_id || ' from ' || start_date
    || case when parity < previous_parity then ' has a lower parity than' else ' overlaps' end
    || ' the one before it.' as message
from pairs
where
    end_tick < start_tick
    or start_tick < previous_end_tick
    or parity < previous_parity
    or (
        start_tick = previous_start_tick and end_tick = previous_end_tick
        and parity = previous_parity
    )
