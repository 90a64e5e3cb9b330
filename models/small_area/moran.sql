-- One row per map and stratum: Moran's I of the raw ratios.
select
    map,
    sex,
    period,
    morans_i,
    p_value,
    age_band
from {{ ref('all_map_estimates') }}
where part = 'moran'
