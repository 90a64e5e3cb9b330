-- One row per map, stratum, method and area: the ratio, its interval and its class.
{{ config(materialized='parts') }}
{% set estimates = ref('ratio_estimates') %}

select
    {{ stratum_types() }},
    '' as method,
    '' as area_id,
    0e0 as observed,
    0e0 as expected,
    0e0 as ratio,
    0e0 as ratio_low,
    0e0 as ratio_high,
    0e0 as probability_above_1,
    '' as class,
    '' as status,
    '' as reason,
    0 as n_neighbours,
    0e0 as spot_probability
where false

{% for map in map_plans('ratio') %}
{{ next_part(map.name) }}
(
    with medians as (
        select
            map,
            sex,
            period,
            method,
            median(ratio) filter (where ratio_low > 1) as of_high,
            median(ratio) filter (where ratio_high < 1) as of_low
        from {{ estimates }}
        where map = {{ sql_text(map.name) }}
        group by map, sex, period, method
    )

    select
        estimates.map,
        estimates.sex,
        estimates.period,
        estimates.method,
        estimates.area_id,
        estimates.observed,
        estimates.expected,
        estimates.ratio,
        estimates.ratio_low,
        estimates.ratio_high,
        estimates.probability_above_1,
        case
            when estimates.ratio_low > 1
                then if(estimates.ratio > medians.of_high, 'high', 'moderately_high')
            when estimates.ratio_high < 1
                then if(estimates.ratio < medians.of_low, 'low', 'moderately_low')
            when estimates.ratio_low is not null then 'average'
        end as class,
        if(estimates.ratio is null, 'not_estimable', 'estimated') as status,
        estimates.reason,
        estimates.n_neighbours,
        estimates.spot_probability
    from {{ estimates }} as estimates
    inner join medians
        on {{ same_stratum('estimates', 'medians') }} and estimates.method = medians.method
    where estimates.map = {{ sql_text(map.name) }}
)
{% endfor %}
