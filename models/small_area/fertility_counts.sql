-- One row per fertility map, stratum and area, with its births and exposure as lists by age group.
{{ config(materialized='parts') }}
{% set counts, areas = ref('map_counts'), ref('map_areas') %}

select
    {{ stratum_types() }},
    '' as area_id,
    0e0 as x,
    0e0 as y,
    0e0 as person_years,
    0e0 as unweighted_person_years,
    [0e0] as births,
    [0e0] as exposure
where false

{% for map in map_plans('fertility') %}
{{ next_part(map.name) }}
(
    with schedules as (
        select
            {{ stratum_columns(map) }},
            counts.area_id,
            {{ sums_by_age('counts.observed', map.ages.breaks) }} as births,
            {{ sums_by_age('counts.person_years', map.ages.breaks) }} as exposure
        from {{ counts }} as counts
        where counts.map = {{ sql_text(map.name) }}
        group by all
    )

    select
        areas.map,
        areas.sex,
        areas.period,
        areas.area_id,
        areas.x,
        areas.y,
        areas.person_years,
        areas.unweighted_person_years,
        schedules.births,
        schedules.exposure
    from {{ areas }} as areas
    inner join schedules
        on {{ same_stratum('areas', 'schedules') }} and areas.area_id = schedules.area_id
)
{% endfor %}
