-- One row per unbroken residence in the region, for the people who are in a census.
-- A stay carries on the one before it if it starts on that one's last day.
with counted_stays as (
    select
        person_id,
        start_date,
        end_date,
        end_reason,
        coalesce(end_date = next_start_date, false) as is_carried_on
    from {{ ref('stays') }}
    where person_id in (
        select links.person_id
        from {{ ref('links') }} as links
        where links.source in (
            select distinct records.input from {{ ref('input_census_records') }} as records
        )
    )
),

numbered_stays as (
    select
        counted_stays.*,
        sum(cast(not is_carried_on as int)) over (
            partition by person_id order by start_date desc rows unbounded preceding
        ) as residence_number
    from counted_stays
)

select
    person_id,
    min(start_date) as start_date,
    max(case when not is_carried_on then end_date end) as end_date,
    max(case when not is_carried_on then end_reason end) as end_reason
from numbered_stays
group by person_id, residence_number
