-- One row per map, stratum, method and area: the ratio, its interval and its class.
{% set estimates = ref('all_map_estimates') %}

with medians as (
    select
        map,
        sex,
        period,
        age_band,
        method,
        median(ratio) filter (where ratio_low > 1) as of_high,
        median(ratio) filter (where ratio_high < 1) as of_low
    from {{ estimates }}
    where part = 'ratio'
    group by map, sex, period, age_band, method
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
    estimates.spot_probability,
    estimates.age_band,
    estimates.n_neighbours_with_events
from {{ estimates }} as estimates
inner join medians
    on {{ same_stratum('estimates', 'medians') }} and estimates.method = medians.method
where estimates.part = 'ratio'
