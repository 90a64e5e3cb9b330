-- One row per fertility map, stratum, method and area: TFR and mean age, and their fifths.
{{ config(materialized='parts') }}
{% set schedules = ref('fertility_schedules') %}

select
    {{ stratum_types() }},
    '' as method,
    '' as area_id,
    {% for measure in ['tfr', 'mean_age'] %}
    0e0 as {{ measure }},
    0e0 as {{ measure }}_low,
    0e0 as {{ measure }}_high,
    0 as {{ measure }}_fifth,
    {% endfor %}
    0 as cluster,
    '' as status,
    '' as reason
where false

{% for map in map_plans('fertility') %}
{% set births = sum_over_ages('rates', map.ages.breaks) %}
{% set ages_at_births = sum_over_ages('rates', map.ages.breaks, times_age=true) %}
{{ next_part(map.name) }}
(
    -- Rounded, so that equal schedules tie and no last digit leaves an interval.
    with measures as (
        select
            map,
            sex,
            period,
            method,
            area_id,
            tfr_low,
            tfr_high,
            mean_age_low,
            mean_age_high,
            cluster,
            is_imputed,
            reason,
            round({{ births }}, 10) as tfr,
            round({{ ages_at_births }} / {{ births }}, 10) as mean_age
        from {{ schedules }}
        where map = {{ sql_text(map.name) }} and area_id is not null
    )

    select
        map,
        sex,
        period,
        method,
        area_id,
        {% for measure in ['tfr', 'mean_age'] %}
        {{ measure }},
        round({{ measure }}_low, 10) as {{ measure }}_low,
        round({{ measure }}_high, 10) as {{ measure }}_high,
        {{ fifth(measure) }} as {{ measure }}_fifth,
        {% endfor %}
        cluster,
        case
            when tfr is null then 'not_estimable'
            when list_contains(is_imputed, true) then 'imputed'
            else 'estimated'
        end as status,
        reason
    from measures
    window layer as (partition by sex, period, method)
)
{% endfor %}
