-- One row per fertility map, stratum and cluster: its areas' TFR and mean age, after imputation.
select
    map,
    sex,
    period,
    cluster,
    count(*) as n_areas,
    count(*) filter (where status = 'estimated') as n_complete,
    count(*) filter (where status = 'imputed') as n_imputed,
    {% for measure in ['tfr', 'mean_age'] %}
    avg({{ measure }} order by {{ measure }}) as {{ measure }},
    stddev_samp({{ measure }} order by {{ measure }}) as {{ measure }}_sd{{ ',' if not loop.last }}
    {% endfor %}
from {{ ref('fertility') }}
where cluster is not null
group by map, sex, period, cluster
