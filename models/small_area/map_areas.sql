-- One row per map, stratum and area: events observed, and expected at the reference rates.
{{ config(materialized='parts', alias='areas') }}
{% set counts, rates = ref('map_counts'), ref('reference_rates') %}
{% set centres = ref('area_centres') %}

select
    {{ stratum_types() }},
    '' as area_id,
    0e0 as x,
    0e0 as y,
    0 as cell_size,
    0e0 as observed,
    0e0 as expected,
    false as is_expected_given,
    0e0 as person_years,
    0e0 as unweighted_person_years
where false

{% for map in map_plans() %}
{{ next_part(map.name) }}
(
    with totals as (
        select
            {{ stratum_columns(map) }},
            counts.area_id,
            {{ stable_sum('counts.observed') }} as observed,
            -- Events in a group where nobody spent any time have no rate, and stay neutral.
        {{ stable_sum('coalesce(
            counts.given_expected,
            counts.person_years * rates.rate_per_1000 / 1000,
            counts.observed
        )') }} as expected,
            bool_or(counts.given_expected is not null) as is_expected_given,
            {{ stable_sum('counts.person_years') }} as person_years,
            {{ stable_sum('counts.unweighted_person_years') }} as unweighted_person_years
        from {{ counts }} as counts
        left join {{ rates }} as rates
            on
                {{ same_stratum('counts', 'rates') }}
                and counts.age is not distinct from rates.age
        where counts.map = {{ sql_text(map.name) }} and counts.area_id is not null
        group by all
    )

    select
        totals.map,
        totals.sex,
        totals.period,
        totals.area_id,
        centres.x,
        centres.y,
        {{ map.cell_size or 'null' }} as cell_size,
        totals.observed,
        totals.expected,
        totals.is_expected_given,
        totals.person_years,
        totals.unweighted_person_years
    from totals
    left join {{ centres }} as centres
        on totals.map = centres.map and totals.area_id = centres.area_id
)
{% endfor %}
