-- One row per given stay with a date known to the month or year, with the days that it is taken to
-- have: the nearest to the middle that do not contradict the person's other dates.
with coarse_stays as (
    select
        row_id, person_id, start_date, start_date_precision, end_date, end_date_precision,
        end_reason
    from {{ ref('input_stays') }}
    where not is_rejected and coalesce(start_date_precision, end_date_precision) is not null
),

earlier_ends as (
    select stays.row_id, max(others.end_date) as end_date
    from coarse_stays as stays
    inner join {{ ref('input_stays') }} as others
        on stays.person_id = others.person_id and stays.start_date > others.start_date
    where
        not others.is_rejected
        and others.end_date_precision is null
        and {{ may_be('stays.start_date', 'others.end_date') }}
    group by stays.row_id
),

started_stays as (
    select
        stays.row_id,
        stays.end_date,
        stays.end_date_precision,
        stays.end_reason,
        deaths.death_date,
        {{ nearest_day(
            'stays.start_date',
            not_before=['persons.birth_date', 'earlier_ends.end_date'],
            not_after=[
                'deaths.death_date',
                "case when coalesce(stays.end_date_precision, '') not in ('year', "
                ~ 'stays.start_date_precision) then stays.end_date end',
            ],
        ) }} as start_date
    from coarse_stays as stays
    inner join {{ ref('persons') }} as persons on stays.person_id = persons.person_id
    left join {{ ref('deaths') }} as deaths on stays.person_id = deaths.person_id
    left join earlier_ends on stays.row_id = earlier_ends.row_id
)

select
    row_id,
    start_date,
    case
        when end_reason = 'death' and {{ may_be('end_date', 'death_date') }}
            then greatest(start_date, death_date)
        when end_date is not null then greatest(start_date, end_date)
    end as end_date
from started_stays
