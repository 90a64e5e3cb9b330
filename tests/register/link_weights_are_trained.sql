{{ config(severity='warn') }}

select source || ': ' || note as message
from {{ ref('linkage_rates') }}
where note is not null and n_records > 0
