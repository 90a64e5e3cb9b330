-- Events and exposure by map, area, sex, period and age group, from the register or from a file.
-- A file's rows are not summed yet. People whose place is unknown have no area.
{{ config(materialized='view', alias='counts') }}
{% set cells = ref('cube_cells') %}
{% set files = ref('input_area_counts') %}

select
    {{ stratum_types() }},
    0 as age,
    '' as area_id,
    0e0 as observed,
    0e0 as given_expected,
    0e0 as person_years,
    0e0 as unweighted_person_years
where false

{% for map in map_plans() %}
union all

{% if map.area %}
select
    {{ sql_text(map.name) }} as map,
    categories[2] as sex,
    period,
    age,
    nullif(categories[1], 'unknown') as area_id,
    {{ 'n_deliveries' if map.event == 'first_birth' else 'n_events' }} as observed,
    null as given_expected,
    person_years,
    unweighted_person_years
from {{ cells }}
where tabulation = {{ sql_text('map.' ~ map.name) }}
{% else %}
select
    {{ sql_text(map.name) }} as map,
    sex,
    {{ group_start(map.periods.breaks if map.periods else none, 'period')
        if map.has_periods else 'null' }} as period,
    {{ group_start(map.ages.breaks if map.ages else none, 'age') }} as age,
    area_id,
    observed,
    {{ 'expected' if map.indicator == 'ratio' else 'null' }} as given_expected,
    exposure as person_years,
    exposure as unweighted_person_years
from {{ files }}
where
    input = {{ sql_text(map.name ~ '.counts') }}
    and not is_rejected
    and {{ is_counted(map) }}
{% endif %}
{% endfor %}
