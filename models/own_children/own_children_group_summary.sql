-- One row per list, group, year, width of the age groups and moving average.
-- The counts and the share unmatched are those of the centre year.
{{ config(alias='group_summary') }}

with measures as (
    select
        list,
        group_id,
        years_before,
        age_step,
        smoothing,
        {{ measure_columns('tfr', 'tfr') }},
        {{ measure_columns('tfr_corrected', 'tfr_corrected') }},
        {{ measure_columns('mean_age', 'mean_age') }}
    from {{ ref('own_children_estimates') }}
    where age is null
    group by list, group_id, years_before, age_step, smoothing
),

yearly_counts as (
    select
        list,
        group_id,
        child_age,
        sum(n_children_listed order by mother_age) as n_children_listed,
        sum(n_women_listed order by mother_age) as n_women_listed,
        count(*) filter (where n_women = 0) as n_ages_without_women
    from {{ ref('own_children_group_counts') }}
    where mother_age - child_age between 15 and 49
    group by list, group_id, child_age
)

select
    measures.list,
    measures.group_id,
    pools.without,
    pools.categories,
    measures.years_before,
    lists.last_year - measures.years_before as year,
    measures.age_step,
    measures.smoothing,
    measures.tfr,
    measures.tfr_low,
    measures.tfr_high,
    measures.tfr_corrected,
    measures.tfr_corrected_low,
    measures.tfr_corrected_high,
    measures.mean_age,
    measures.mean_age_low,
    measures.mean_age_high,
    measures.tfr_corrected / nullif(measures.tfr, 0) as coefficient,
    pools.share_unmatched,
    yearly_counts.n_children_listed,
    yearly_counts.n_women_listed,
    yearly_counts.n_ages_without_women
from measures
inner join {{ ref('own_children_lists') }} as lists on measures.list = lists.list
inner join {{ ref('own_children_group_unmatched') }} as pools
    on
        measures.list = pools.list
        and measures.group_id = pools.group_id
        and measures.years_before = pools.child_age
inner join yearly_counts
    on
        measures.list = yearly_counts.list
        and measures.group_id = yearly_counts.group_id
        and measures.years_before = yearly_counts.child_age
order by
    measures.list, measures.group_id, measures.age_step, measures.smoothing, measures.years_before
