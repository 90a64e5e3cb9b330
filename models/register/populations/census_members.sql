-- One row per census and person found in it, with all that the census says of them.
select
    counted.*,
    records.dwelling_id,
    records.weight,
    records.children_ever_born
    {{ covariate_list('census_records', 'records.COLUMN') }}
from {{ ref('input_census_records') }} as records
inner join {{ ref('counted_persons') }} as counted on records.row_id = counted.row_id
