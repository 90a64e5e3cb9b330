-- One row per fertility map, stratum and cluster: its areas' TFR and mean age, after imputation.
select
    map,
    sex,
    period,
    cluster,
    count(*) as n_areas,
    count(*) filter (where status = 'estimated') as n_complete,
    count(*) filter (where status = 'imputed') as n_imputed,
    avg(tfr order by tfr) as tfr,
    stddev_samp(tfr order by tfr) as tfr_sd,
    avg(mean_age order by mean_age) as mean_age,
    stddev_samp(mean_age order by mean_age) as mean_age_sd
from {{ ref('fertility') }}
where cluster is not null
group by map, sex, period, cluster
