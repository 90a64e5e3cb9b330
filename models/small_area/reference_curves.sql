-- One row per fertility map, stratum, cluster, level and age group: the curves that fill gaps.
select
    map,
    sex,
    period,
    cluster,
    level,
    unnest(age_breaks[:-2]) as age,
    1000 * unnest(rates) as rate_per_1000
from {{ ref('all_map_estimates') }}
where part = 'curve'
