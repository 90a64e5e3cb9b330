-- One row per building, as listed. Of two rows for one id, the one with coordinates stands.
select
    building_id,
    row_id,
    section,
    street,
    block,
    settlement,
    x,
    y,
    x is not null and y is not null as is_located,
    try_cast(regexp_extract(cast(number as string), '[0-9]+', 0) as bigint) as street_number
from {{ ref('input_buildings') }}
where not is_rejected
qualify row_number() over (
    partition by building_id
    order by
        x is null or y is null, x, y, section nulls last, street nulls last, number nulls last,
        block nulls last, settlement nulls last, row_id
) = 1
