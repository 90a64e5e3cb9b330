-- One row per person and time over which the snapshots' covariates hold. They change on the middle
-- day between two snapshots. Someone who comes back has the new ones on arrival.
with changes as (
    select
        spells.*,
        lag(spells.last_date) over life as last_listed_date,
        {% for column in covariates('snapshots') %}
        lag(spells.{{ column }}) over life is distinct from spells.{{ column }} or
        {% endfor %}
        lag(spells.last_date) over life is null as is_change
    from {{ ref('snapshot_spells') }} as spells
    where {{ covariates('snapshots') | length > 0 }}
    window life as (partition by spells.person_id order by spells.first_date)
),

dated_changes as (
    select
        changes.*,
        case
            when changes.last_listed_date is null then {{ always() }}
            when changes.last_listed_date < snapshots.previous_date then snapshots.previous_date
            else {{ middle_day('snapshots.previous_date', 'snapshots.date') }}
        end as start_date
    from changes
    inner join {{ ref('snapshot_dates') }} as snapshots on changes.first_date = snapshots.date
    where changes.is_change
)

select
    row_id,
    person_id,
    start_date,
    coalesce(lead(start_date) over (partition by person_id order by first_date), {{ never() }})
        as end_date
    {{ covariate_list('snapshots') }}
from dated_changes
