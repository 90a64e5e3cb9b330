-- One row per fertility map, stratum, method, area with an estimate, and age group.
{{ config(materialized='view') }}

select
    map,
    sex,
    period,
    method,
    area_id,
    unnest(ages) as age,
    1000 * unnest(rates) as rate_per_1000,
    unnest(is_imputed) as is_imputed
from {{ ref('fertility_schedules') }}
where area_id is not null and reason is null
