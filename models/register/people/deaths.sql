-- One row per person known to have died, in the region or not.
-- The register's date prevails, and the bulletin's cause.
with dated_records as (
    select
        person_id,
        is_bulletin,
        cause,
        death_date as recorded_date,
        coalesce(
            min(case when not is_bulletin then death_date end) over person,
            min(death_date) over person
        ) as death_date,
        bool_or(not is_bulletin) over person as is_in_register
    from {{ ref('death_records') }}
    where not is_before_birth
    window person as (partition by person_id)
)

select
    person_id,
    death_date,
    cause as icd_code,
    is_in_register
from dated_records
qualify row_number() over (
    partition by person_id
    order by
        cause is null, is_bulletin desc,
        abs({{ days_between('death_date', 'recorded_date') }}), cause
) = 1
