-- A file that is missing, or given twice, breaks no rule of any one row.
{{ config(severity='warn') }}
{% set eve, morrow = window_date('start') ~ ' - 1', window_date('end') ~ ' + 1' %}

-- Months are counted from the year 0. A birth counts once, for its mother.
with months as (
    select event, 12 * year(date) + month(date) - 1 as month, count(*) as n_events
    from {{ ref('events') }}
    where population = 'residents' and (event = 'death' or (event = 'birth' and sex <> 'male'))
    group by all
),

-- A gap is of whole months inside the window.
bounds as (
    select event, month from months
    union
    select event, 12 * year({{ eve }}) + month({{ eve }}) - 1 as month from months
    union
    select event, 12 * year({{ morrow }}) + month({{ morrow }}) - 1 as month from months
),

gaps as (
    select
        event,
        month + 1 as first_month,
        lead(month) over (partition by event order by month) - 1 as last_month
    from bounds
    qualify last_month >= first_month
),

-- Each gap beside the year before it, and beside the year after it.
sides as (
    select
        gaps.event,
        gaps.first_month,
        gaps.last_month,
        gaps.last_month - gaps.first_month + 1 as n_empty,
        count(*) as n_filled,
        sum(months.n_events) as n_beside
    from gaps
    inner join months
        on
            gaps.event = months.event
            and months.month between gaps.first_month - 12 and gaps.last_month + 12
    group by gaps.event, gaps.first_month, gaps.last_month, months.month < gaps.first_month
),

-- Both parents' deliveries have the same first row.
deliveries as (
    select
        year(date) as year,
        count(distinct row_id) as n_deliveries,
        count(distinct row_id) filter (n_records > 1) as n_on_several_rows
    from {{ ref('deliveries') }}
    group by rollup(year(date), month(date))
    having
        grouping(year(date)) = 0
        and n_on_several_rows >= 10
        and n_on_several_rows > n_deliveries * if(grouping(month(date)) = 1, 0.1, 0.25)
)

select
    printf(
        'there are no %ss from %d-%02d to %d-%02d, and %,d in a year beside those months. ',
        event, first_month // 12, first_month % 12 + 1, last_month // 12, last_month % 12 + 1,
        cast(max(n_beside) as bigint)
    )
    || 'If they are missing from the files, the rates are too low: add them, or shorten the '
    || '`window`.' as message
from sides
-- With 20 expected, none is no chance. Dates known only to the year or quarter leave short gaps.
where n_beside * least(n_empty, 24) / 12 >= 20 and (n_empty >= 12 or n_filled > 6)
group by event, first_month, last_month

union all

select
    'too many deliveries of ' || array_to_string(list(distinct year order by year), ', ')
    || ' are on several rows of births, and so count as twins. Do two files overlap? Take the '
    || 'repeats out, or give each child a birth_id.' as message
from deliveries
having count(*) > 0
