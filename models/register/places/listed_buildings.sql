-- One row per building, as listed. Of two rows for one id, the one with coordinates stands.
-- In a region far from the origin, a point beside it is no place: it is 0, 0 for "unknown", or in
-- degrees.
with region as (
    select coalesce(avg(greatest(abs(x), abs(y))) > 10000, false) as is_far_from_origin
    from {{ ref('input_buildings') }}
),

listed as (
    select
        given.*,
        given.x is not null and given.y is not null and (
            greatest(abs(given.x), abs(given.y)) > 180 or not region.is_far_from_origin
        ) as is_located
    from {{ ref('input_buildings') }} as given
    cross join region
    where not given.is_rejected
)

select
    building_id,
    row_id,
    section,
    street,
    block,
    settlement,
    x,
    y,
    is_located,
    try_cast(regexp_extract(cast(number as string), '[0-9]+', 0) as bigint) as street_number
from listed
qualify row_number() over (
    partition by building_id
    order by
        is_located desc, x nulls last, y nulls last, section nulls last, street nulls last,
        number nulls last, block nulls last, settlement nulls last, row_id
) = 1
