-- One row per recorded movement that counts.
{{ config(materialized='view') }}

select screened.*
from {{ ref('screened_movements') }} as screened
left join {{ ref('transfer_exits') }} as transfers on screened.row_id = transfers.row_id
where screened.fault is null and transfers.row_id is null
