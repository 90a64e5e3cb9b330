-- One row per fertility map, stratum, method, area with an estimate, and age group.
{{ config(materialized='view') }}

select
    map,
    sex,
    period,
    method,
    area_id,
    unnest(age_breaks[:-2]) as age,
    1000 * unnest(rates) as rate_per_1000,
    unnest(is_imputed) as is_imputed
from {{ ref('all_map_estimates') }}
where part = 'schedule' and reason is null
