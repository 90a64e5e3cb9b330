-- One row per map, stratum and area: events observed, and expected at the reference rates.
{{ config(alias='areas') }}

select
    map,
    sex,
    period,
    area_id,
    x,
    y,
    cell_size,
    observed,
    expected,
    is_expected_given,
    person_years,
    unweighted_person_years,
    age_band
from {{ ref('all_map_areas') }}
