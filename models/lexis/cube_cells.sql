-- One row per tabulation and cell. Time turns into years only here, after every sum.
{{ config(materialized='view', post_hook='{{ cube_tables(this) }}') }}

select
    tabulation,
    categories,
    age,
    period,
    cohort,
    parity,
    cast(ticks as double) / {{ year_ticks() }} as person_years,
    cast(n_events as double) as n_events,
    cast(n_deliveries as double) as n_deliveries,
    cast(n_multiple_deliveries as double) as n_multiple_deliveries,
    cast(event_variance as double) as event_variance,
    cast(unweighted_ticks as double) / {{ year_ticks() }} as unweighted_person_years,
    unweighted_events,
    unweighted_deliveries,
    unweighted_multiple_deliveries
from {{ ref('cube_sums') }}
where is_kept
