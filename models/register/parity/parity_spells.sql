-- One row per person and parity: from the delivery that reached it to the one that ends it.
-- People with no evidence of children have no row, and are at parity 0 throughout.
{{ config(materialized='view') }}

select
    deliveries.person_id,
    starts.n_unrecorded + deliveries.n_known_before as parity,
    coalesce(deliveries.previous_date, {{ always() }}) as start_date,
    deliveries.date as end_date,
    deliveries.n_live_born
from {{ ref('deliveries') }} as deliveries
inner join {{ ref('starting_parities') }} as starts on deliveries.person_id = starts.person_id

union all

select
    starts.person_id,
    starts.n_unrecorded + coalesce(latest.n_known_before + latest.n_live_born, 0) as parity,
    coalesce(latest.date, {{ always() }}) as start_date,
    {{ never() }} as end_date,
    0 as n_live_born
from {{ ref('starting_parities') }} as starts
left join {{ ref('deliveries') }} as latest
    on starts.person_id = latest.person_id and latest.is_last
