-- One row per list, group and cohort of women: the children per woman born in the years covered.
{{ config(alias='group_cohorts') }}

select
    own.list,
    own.group_id,
    own.without,
    own.categories,
    estimates.age as mother_age,
    lists.last_year - estimates.age as cohort,
    greatest(15, estimates.age - lists.n_years + 1) as first_age,
    least(49, estimates.age) as last_age,
    {{ measure_columns('partial', 'partial_fertility') }},
    {{ measure_columns('corrected_partial', 'partial_corrected') }}
from {{ ref('own_children_estimates') }} as estimates
inner join {{ ref('own_children_groups') }} as own
    on estimates.list = own.list and estimates.group_id = own.group_id
inner join {{ ref('own_children_lists') }} as lists on own.list = lists.list
where estimates.years_before is null
group by all
order by own.list, own.group_id, mother_age
