-- One row per snapshot. It lists the residents at 00:00 on its date.
select
    date,
    row_number() over (order by date) as number,
    lag(date) over (order by date) as previous_date,
    lead(date) over (order by date) as next_date,
    count(*) as n_listed
from {{ ref('listings') }}
group by date
