-- One row per person and snapshot that lists them.
{{ config(materialized='view') }}

select given.*
from {{ ref('input_snapshots') }} as given
where
    not given.is_rejected
    and not exists (
        select 1 from {{ ref('repeated_listings') }} as repeats
        where repeats.row_id = given.row_id
    )
