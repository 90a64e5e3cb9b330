-- One row per map, stratum, method and reason for having no estimate (null: it has one).
{{ config(schema='work') }}

select
    map,
    sex,
    period,
    method,
    reason,
    count(*) as n_areas,
    age_band,
    part = 'schedule' as is_fertility
from {{ ref('all_map_estimates') }}
where part in ('ratio', 'schedule')
group by map, sex, period, age_band, part, method, reason
