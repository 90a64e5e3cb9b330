-- One row per cell, or event, of a cube's counts, as read: totals too.
{{ config(alias='counts') }}

with published_rows as (
    {{ published_rows('counts') }}
),

dated_rows as (
    select
        *,
        case
            when date >= birth_date
                then
                    year(date) - year(birth_date)
                    - cast((month(date), day(date)) < (month(birth_date), day(birth_date)) as int)
        end as age_on_date
    from published_rows
)

select
    * exclude (amount, only_shift, age_on_date, date, birth_date) replace (
        cast(coalesce(age, age_on_date) as int) as age,
        cast(coalesce(age_end, age_on_date + 1) as int) as age_end,
        cast(coalesce(period, year(date)) as int) as period,
        cast(coalesce(period_end, year(date) + 1) as int) as period_end,
        cast(coalesce(cohort, year(birth_date)) as int) as cohort,
        cast(coalesce(cohort_end, year(birth_date) + 1) as int) as cohort_end
    ),
    amount as n_events
from dated_rows
