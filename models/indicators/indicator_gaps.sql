-- One row per indicator table and reason why some of its values are null.
-- It follows all three kinds of indicator, so it is here that their tables get the study's names.
{{ config(post_hook="{{ indicator_tables() }}") }}

with reasons as (
    select
        'life_table' as kind,
        tabulation,
        categories,
        period,
        cohort,
        parity,
        reason
    from {{ ref('life_tables') }}
    union all by name
    select
        'fertility_table' as kind,
        tabulation,
        categories,
        period,
        cohort,
        reason
    from {{ ref('fertility_tables') }}
    union all by name
    select
        'standardised_rates' as kind,
        tabulation,
        categories,
        period,
        cohort,
        parity,
        reason
    from {{ ref('standardised_rates') }}
),

strata as (
    select distinct
        kind,
        tabulation,
        reason,
        categories || list_filter(
            ['period ' || period, 'cohort ' || cohort, 'parity ' || parity],
            lambda part: part is not null
        ) as stratum
    from reasons
    where reason is not null
)

select
    tabulation,
    kind,
    reason,
    count(*) as n_strata,
    array_to_string(min(stratum), ', ') as first_stratum
from strata
group by tabulation, kind, reason
