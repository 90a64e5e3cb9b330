-- One row per fertility map, stratum, method and area: TFR and mean age, and their fifths.
with schedules as (
    select
        *,
        generate_series(1, len(rates)) as places,
        list_transform(places, lambda k: rates[k] * (age_breaks[k + 1] - age_breaks[k])) as terms,
        list_transform(places, lambda k: (age_breaks[k] + age_breaks[k + 1]) / 2) as midpoints
    from {{ ref('all_map_estimates') }}
    where part = 'schedule'
),

-- Rounded, so that equal schedules tie and no last digit leaves an interval.
measures as (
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
        reason,
        list_contains(is_imputed, true) as has_imputed_rate,
        round(list_sum(terms), 10) as tfr,
        round(
            list_sum(list_transform(places, lambda k: terms[k] * midpoints[k])) / list_sum(terms),
            10
        ) as mean_age
    from schedules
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
        when has_imputed_rate then 'imputed'
        else 'estimated'
    end as status,
    reason
from measures
window layer as (partition by map, sex, period, method)
