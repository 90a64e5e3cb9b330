-- One row per released fertility map, stratum, cluster, percentile and age group.
-- The curves of a small cluster are little more than its areas' own rates, so they are left out.
{% set curves, clusters = ref('reference_curves'), ref('cluster_summaries') %}
{% set released = study().released %}
select
    '' as map,
    '' as sex,
    '' as period,
    0 as cluster,
    0e0 as percentile,
    0 as age,
    0e0 as rate_per_1000
where false

{% if released.maps %}
union all
select
    curves.map,
    {{ stratum_codes('curves') }},
    curves.cluster,
    curves.level as percentile,
    curves.age,
    round(curves.rate_per_1000, 1) as rate_per_1000
from {{ curves }} as curves
inner join {{ released_maps() }} as maps on curves.map = maps.name
inner join {{ clusters }} as clusters
    on
        {{ same_stratum('curves', 'clusters', ['sex', 'period']) }}
        and curves.cluster = clusters.cluster
where
    curves.sex is distinct from 'unknown'
    and clusters.n_complete >= {{ released.rules.min_people }}
{% endif %}
