-- One row per note on a map: why some areas have no estimate, and what was left out.
{{ config(schema='quality') }}
{% set outcomes = ref('map_outcomes') %}
{% set explanations = {
    'no_events': 'the stratum has no events',
    'single_area': 'the stratum has a single area',
    'no_expected_events': 'they have no expected events',
    'no_coordinates': 'they have no x and y',
    'no_covariate': 'they lack the value of a covariate',
    'no_neighbours': 'they have no neighbours',
    'too_many_neighbours': 'the neighbours are too many and too far apart for a map; add x and y',
    'no_events_nearby': 'neither they nor their neighbours have an event',
    'no_exposure': 'nobody spent any time in them',
    'age_without_exposure': 'at some age nobody in the stratum is observed; narrow `ages`',
    'too_few_complete_areas': 'they lack a rate, and there are fewer complete areas than clusters',
    'no_fitting_cluster': 'they lack a rate, and fit no cluster',
} %}

with strata as (
    select
        map,
        sex,
        period,
        age_band,
        bool_or(method = 'spatial_model') as has_spatial_model,
        bool_or(is_fertility and method = 'local_bootstrap' and reason is null) as has_schedules
    from {{ outcomes }}
    group by map, sex, period, age_band
),

unclustered as (
    select
        map,
        sex,
        period
    from strata
    where has_schedules
    except
    select
        map,
        sex,
        period
    from {{ ref('cluster_summaries') }}
)

select
    map,
    sex,
    period,
    method,
    reason as rule,
    n_areas,
    method || ' has no estimate for ' || n_areas || ' areas: '
    || case reason
        {% for reason, explanation in explanations.items() %}
        when '{{ reason }}' then '{{ explanation }}'
        {% endfor %}
    end as detail,
    age_band
from {{ outcomes }}
where reason is not null

union all by name

select
    map,
    sex,
    period,
    age_band,
    'spatial_model' as method,
    'no_spatial_model' as rule,
    'on a grid without x and y there is no spatial_model, and no interval that holds' as detail
from strata
where not has_spatial_model

union all by name

select
    map,
    sex,
    period,
    'local_bootstrap' as method,
    'no_clusters' as rule,
    'there are fewer complete areas than clusters, so no rate is imputed' as detail
from unclustered

union all by name

select
    map,
    rule,
    detail
from {{ ref('count_notes') }}
