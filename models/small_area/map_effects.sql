-- One row per map, stratum and covariate: its effect on the log ratio, per unit.
{{ config(alias='effects') }}

select
    map,
    sex,
    period,
    age_band,
    covariate,
    effect,
    effect_low,
    effect_high
from {{ ref('all_map_estimates') }}
where part = 'effect'
