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
),

chosen_records as (
    select person_id, death_date, cause, is_in_register
    from dated_records
    qualify row_number() over (
        partition by person_id
        order by
            cause is null, is_bulletin desc,
            abs({{ days_between('death_date', 'recorded_date') }}), cause
    ) = 1
),

-- The persons input may give the cause of a death that a stay or a movement dates.
personal_causes as (
    select person_id, cause from {{ ref('person_rows') }}
    where cause is not null
)

select
    chosen_records.person_id,
    chosen_records.death_date,
    coalesce(chosen_records.cause, personal_causes.cause) as icd_code,
    chosen_records.is_in_register
from chosen_records
left join personal_causes on chosen_records.person_id = personal_causes.person_id
