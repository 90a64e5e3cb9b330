-- One row per list and age of its life table, at the ages that reverse survival needs.

with needed_ages as (
    select list, n_years, cast(unnest(range(49 + n_years)) as integer) as age
    from {{ ref('own_children_lists') }}
    where has_life_table
)

select
    needed_ages.list,
    needed_ages.age,
    needed_ages.age < needed_ages.n_years as is_child_age,
    needed_ages.age >= 14 as is_woman_age,
    count(given.age) as n_rows,
    min(given.lx_children) as lx_children,
    min(given.lx_women) as lx_women
from needed_ages
left join {{ ref('input_life_tables') }} as given
    on
        needed_ages.list || '.life_table' = given.input
        and needed_ages.age = given.age
        and not given.is_rejected
group by needed_ages.list, needed_ages.age, needed_ages.n_years
