-- One row per movement, stay or spell of the snapshots, with the home that it leads to, if any.
-- A home is the register's household where it has them, else the building or the point.
{{ config(materialized='view') }}

select
    person_id,
    date,
    case
        when kind in ('entry', 'move')
            then nullif(concat_ws(' ', household_id, building_id, x, y), '')
    end as home
from {{ ref('input_movements') }}
where not is_rejected

union all

select
    person_id,
    start_date as date,
    nullif(concat_ws(' ', building_id, x, y), '') as home
from {{ ref('input_stays') }}
where not is_rejected

union all

select
    person_id,
    first_date as date,
    nullif(concat_ws(' ', household_id, building_id, x, y), '') as home
from {{ ref('snapshot_spells') }}
