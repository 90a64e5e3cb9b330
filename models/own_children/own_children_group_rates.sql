-- One row per list, group, year and age group: births per thousand women.
{{ config(alias='group_rates') }}

select
    own.list,
    own.group_id,
    own.without,
    own.categories,
    estimates.years_before,
    lists.last_year - estimates.years_before as year,
    estimates.age_step,
    estimates.age,
    {{ measure_columns('rate', 'rate_per_1000', 1000) }},
    {{ measure_columns('corrected_rate', 'corrected_per_1000', 1000) }}
from {{ ref('own_children_estimates') }} as estimates
inner join {{ ref('own_children_groups') }} as own
    on estimates.list = own.list and estimates.group_id = own.group_id
inner join {{ ref('own_children_lists') }} as lists on own.list = lists.list
where estimates.years_before is not null and estimates.age is not null
group by all
order by own.list, own.group_id, estimates.age_step, estimates.years_before, estimates.age
