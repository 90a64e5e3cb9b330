-- One row per fertility map, stratum, method and area: TFR and mean age, and their fifths.
{{ config(materialized='parts', meta={'part': 'map'}) }}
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
{% set breaks = map.ages.breaks %}
{{ next_part(map.name) }}
(
    with sums as (
        select
            *,
            {% for start in breaks[:-1] %}
            {{ '+' if not loop.first }} {{ breaks[loop.index] - start }} * rates[{{ loop.index }}]
            {% endfor %} as births,
            {% for start in breaks[:-1] %}
            {{ '+' if not loop.first }} {{ (start + breaks[loop.index]) / 2 }}
            * {{ breaks[loop.index] - start }} * rates[{{ loop.index }}]
            {% endfor %} as ages_at_births
        from {{ schedules }}
        where map = {{ sql_text(map.name) }} and area_id is not null
    ),

    -- Rounded, so that equal schedules tie and no estimate leaves its interval by a last digit.
    measures as (
        select
            *,
            round(births, 10) as tfr,
            round(ages_at_births / births, 10) as mean_age
        from sums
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
