-- Events and exposure by map, area, sex, period and age group, from a cube or from a file.
{{ config(materialized='view', alias='counts') }}

select
    map,
    sex,
    period,
    age,
    area_id,
    observed,
    given_expected,
    person_years,
    unweighted_person_years,
    age_band
from {{ ref('all_map_counts') }}
