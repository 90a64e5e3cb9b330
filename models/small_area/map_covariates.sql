-- One row per map, stratum, area and covariate: the value that the model was given.
{{ config(materialized='view', alias='covariates') }}

select
    map,
    sex,
    period,
    age_band,
    area_id,
    unnest(covariates) as covariate,
    unnest(covariate_values) as value  -- noqa: RF04
from {{ ref('all_map_areas') }}
