-- One row per map: the share of its areas, in all strata, that its first method estimates.
{{ config(schema='quality') }}
{% set threshold = study().coverage.get('min_share_estimable') %}

with first_methods as (
    select
        map,
        reason,
        n_areas
    from {{ ref('map_outcomes') }}
    qualify
        method = if(
            bool_or(method = 'spatial_model') over (partition by map, sex, period, age_band),
            'spatial_model',
            'local_bootstrap'
        )
),

maps as (
    select unnest(cast([{{ sql_texts(study().maps) }}] as string[])) as map
)

select
    'share_estimable' as measure,
    maps.map as subject,
    coalesce(
        sum(first_methods.n_areas) filter (where first_methods.reason is null)
        / sum(first_methods.n_areas),
        0
    ) as share,
    cast({{ 0.9 if threshold is none else threshold }} as double) as threshold,
    {{ threshold is not none }} as is_required
from maps
left join first_methods on maps.map = first_methods.map
group by maps.map
