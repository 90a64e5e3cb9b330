-- One row per death bulletin of a child who was born and died between two snapshots, and so is in
-- neither. A bulletin with no person_id gets one, unless there is a persons input to link it to.
select
    given.row_id,
    coalesce(given.person_id, 'infant ' || {{ row_digest(
        identifier_columns() + ['record_id', 'sex', 'given.date']
    ) }}) as person_id,
    given.sex,
    given.birth_date,
    given.birth_date_precision,
    snapshots.date as earlier_date
from {{ ref('input_deaths') }} as given
inner join {{ ref('snapshot_dates') }} as snapshots
    on given.date >= snapshots.date and given.date < snapshots.next_date
where
    not given.is_rejected
    and given.birth_date >= snapshots.date
    and not {{ is_surely_before('given.date', 'given.birth_date') }}
    and (given.person_id is not null or {{ not study().inputs.persons }})
    and not exists (
        select 1 from {{ ref('snapshot_persons') }} as listed
        where listed.person_id = given.person_id
    )
