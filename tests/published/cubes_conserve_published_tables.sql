-- A cube's cells, with what it leaves out, hold exactly the events and the time in its files.
-- A cell that needs a withheld value holds nothing, so such a cube may hold less.
{{ config(meta={'reads': []}) }}

with given as (
    select input, sum(n_events) as amount, count(*) = count(n_events) as is_whole
    from {{ ref('input_counts') }}
    where not is_left_out and not is_rejected
    group by input
    union all
    select input, sum(amount) * {{ year_ticks() }} as amount, count(*) = count(amount) as is_whole
    from {{ ref('input_exposure') }}
    where not is_left_out
    group by input
),

held as (
    select cube || '.counts' as input, weighted_events as amount from {{ ref('cube_totals') }}
    union all
    select cube || '.exposure' as input, weighted_ticks as amount from {{ ref('cube_totals') }}
)

select given.input || ' sums to ' || given.amount || ', and its cube to ' || held.amount as message
from given
inner join held on given.input = held.input
where held.amount > given.amount or (given.is_whole and held.amount < given.amount)
