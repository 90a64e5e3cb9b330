-- One row per building without coordinates and per step that can lend it those of another.
-- The last step, `section`, serves only to replace a cell that lies outside the section.
with located as (
    select building_id, section, street, street_number, block, settlement, x, y
    from {{ ref('listed_buildings') }}
    where is_located
),

unlocated as (
    select building_id, section, street, street_number, block, settlement
    from {{ ref('listed_buildings') }}
    where not is_located
),

nearest_numbers as (
    select
        unlocated.building_id,
        located.x,
        located.y,
        -- With no number to go by, the street tells less than the block.
        case when unlocated.street_number - located.street_number is null then 4 else 1 end
            as preference
    from unlocated
    inner join located
        on
            unlocated.street = located.street
            -- Many towns have a street of the same name.
            and coalesce(unlocated.settlement = located.settlement, true)
    qualify row_number() over (
        partition by unlocated.building_id
        order by
            abs(unlocated.street_number - located.street_number) nulls last,
            unlocated.section = located.section desc nulls last,
            located.street_number nulls last,
            located.building_id
    ) = 1
),

-- Blocks are often numbered afresh in each section, so the section's own block comes first.
memberships as (
    select
        listed.building_id,
        listed.is_located,
        listed.x,
        listed.y,
        pools.preference,
        pools.step,
        case pools.preference
            when 2 then listed.section || ' ' || listed.block
            when 3 then listed.block
            when 5 then listed.settlement
            when 6 then listed.section
        end as pool
    from {{ ref('listed_buildings') }} as listed
    cross join (
        values (2, 'block'), (3, 'block'), (5, 'settlement'), (6, 'section')
    ) as pools (preference, step)
),

pooled as (
    select
        preference,
        pool,
        x,
        y,
        row_number() over (partition by preference, pool order by building_id) - 1 as lot
    from memberships
    where is_located and pool is not null
),

pool_sizes as (
    select preference, pool, count(*) as n_buildings
    from pooled
    group by preference, pool
),

draws as (
    select
        memberships.building_id,
        memberships.preference,
        memberships.step,
        memberships.pool,
        floor(pool_sizes.n_buildings * {{ draw("'building ' || memberships.building_id") }}) as lot
    from memberships
    inner join pool_sizes
        on memberships.preference = pool_sizes.preference and memberships.pool = pool_sizes.pool
    where not memberships.is_located
)

select building_id, preference, 'street' as step, x, y
from nearest_numbers

union all

select draws.building_id, draws.preference, draws.step, pooled.x, pooled.y
from draws
inner join pooled
    on draws.preference = pooled.preference and draws.pool = pooled.pool and draws.lot = pooled.lot
