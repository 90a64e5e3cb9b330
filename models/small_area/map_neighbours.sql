-- One row per map, area and neighbour. A grid's cells seek theirs anew in each stratum.
{{ config(alias='neighbours') }}

with lists as (
    select distinct
        map,
        area_id,
        neighbour_ids
    from {{ ref('all_map_areas') }}
    where neighbour_ids is not null
)

select
    map,
    area_id,
    unnest(neighbour_ids) as neighbour_id
from lists
