-- The files and the window could be right, but more likely one of them is not what was meant.
{{ config(severity='warn') }}
{% set first_day, last_day = window_date('start'), window_date('end') %}
{% set snapshots = ref('snapshot_dates') %}

with dates as (
    select input, start_date as first_date, coalesce(end_date, {{ never() }}) as last_date
    from {{ ref('input_stays') }}
    {% for kind in ['births', 'deaths'] %}
    union all
    select input, date as first_date, date as last_date from {{ ref('input_' ~ kind) }}
    {% endfor %}
),

-- Those whom a snapshot lists, and the next one does not.
leavers as (
    select earlier_date as date, count(*) as n_gone
    from {{ ref('snapshot_intervals') }}
    where earlier_row_id is not null and later_row_id is null
    group by all
)

select input || ' has no rows.' as message
from {{ ref('reconciliation') }}
where n_read = 0

union all

select
    input || ' has nothing within the window, ' || {{ first_day }} || ' to ' || {{ last_day }}
    || ': its first date is ' || min(first_date) || '.' as message
from dates
group by input
having not bool_or(first_date <= {{ last_day }} and last_date >= {{ first_day }})

union all

select
    'nobody is alive and resident in the window, ' || {{ first_day }} || ' to ' || {{ last_day }}
    || ', so every table is empty. The people were born from ' || min(birth_date) || ' to '
    || max(birth_date) || '. Check the `window`, and each `date_format`.' as message
from {{ ref('persons') }}
where not exists (select 1 from {{ ref('episodes') }})
having count(*) > 0

union all

select
    'the window starts on ' || {{ first_day }} || ', but nobody is observed before the first '
    || 'snapshot, of ' || date || '. Start the window then, or add an earlier snapshot.' as message
from {{ snapshots }}
where previous_date is null and date > {{ first_day }}

union all

select
    'the window ends on ' || {{ last_day }} || ', but after the last snapshot, of ' || date
    || ', nobody is seen to be born, enter or leave. End the window before it, or add a later '
    || 'snapshot or `movements`.' as message
from {{ snapshots }}
where next_date is null and date < {{ last_day }} and {{ not study().inputs.movements }}

union all

select
    printf('%,d of the %,d people in the snapshot of ', leavers.n_gone, snapshots.n_listed)
    || snapshots.date || ' are not in that of ' || snapshots.next_date || ', and are taken to '
    || 'have left or died. Is that list whole, are its ids spelt alike, and is `date` the date of '
    || 'the list?' as message
from leavers
inner join {{ snapshots }} as snapshots on leavers.date = snapshots.date
where leavers.n_gone >= 5 and leavers.n_gone > snapshots.n_listed / 3
