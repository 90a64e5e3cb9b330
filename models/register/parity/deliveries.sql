-- One row per parent and day of delivery, whenever and wherever it took place.
with parent_days as (
    select
        person_id,
        date,
        cast(sum(n_live_born) as int) as n_live_born,
        cast(count(*) as int) as n_records,
        -- A second twin's record may count the first.
        min(previous_children) as previous_children,
        min(row_id) as row_id
    from {{ ref('birth_parents') }}
    where fault is null and n_live_born > 0
    group by person_id, date
)

select
    person_id,
    date,
    n_live_born,
    n_records,
    previous_children,
    row_id,
    cast(-n_live_born + sum(n_live_born) over life as int) as n_known_before,
    lag(date) over life as previous_date,
    lead(date) over life is null as is_last
from parent_days
window life as (partition by person_id order by date)
