-- One row per map, sex, period and age group: the rates of all the map's areas together.
{{ config(materialized='parts') }}
{% set counts = ref('map_counts') %}

select
    {{ stratum_types() }},
    0 as age,
    0e0 as n_events,
    0e0 as person_years,
    0e0 as rate_per_1000
where false

{% for map in map_plans() %}
{{ next_part(map.name) }}
(
    with totals as (
        select
            map,
            sex,
            period,
            age,
            {{ stable_sum('observed') }} as n_events,
            {{ stable_sum('person_years') }} as person_years
        from {{ counts }}
        where
            map = {{ sql_text(map.name) }} and area_id is not null and person_years is not null
        group by map, sex, period, age
    )

    select
        map,
        sex,
        period,
        age,
        n_events,
        person_years,
        1000 * n_events / nullif(person_years, 0) as rate_per_1000
    from totals
)
{% endfor %}
