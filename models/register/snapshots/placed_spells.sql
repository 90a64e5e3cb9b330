-- One row per spell of the snapshots, with the section and the point of its building.
{{ config(materialized='view') }}

select
    spells.row_id,
    spells.person_id,
    spells.first_date,
    spells.last_date,
    spells.building_id,
    coalesce(buildings.section, spells.section) as section,
    coalesce(spells.x, buildings.x) as x,
    coalesce(spells.y, buildings.y) as y
from {{ ref('snapshot_spells') }} as spells
left join {{ ref('buildings') }} as buildings on spells.building_id = buildings.building_id
