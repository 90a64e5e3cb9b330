-- One row per list, household, stratum, mother's age and child's age: what the bootstrap draws.
-- Households are numbered in the order of their ids, so that the order of rows changes no draw.

select
    entries.list,
    strata.stratum_id,
    entries.mother_age,
    entries.child_age,
    dense_rank() over (partition by entries.list order by entries.household_id) - 1
        as household_number,
    cast(sum(entries.weight) as decimal(18, 9)) as weight,
    cast(sum(entries.n_listed) as decimal(18, 9)) as n_listed
from {{ ref('own_children_entries') }} as entries
inner join {{ ref('own_children_strata') }} as strata
    on
        entries.list = strata.list
        and entries.categories = strata.categories
        and entries.left_out_as_woman = strata.left_out_as_woman
        and entries.left_out_as_child = strata.left_out_as_child
group by
    entries.list, entries.household_id, strata.stratum_id, entries.mother_age, entries.child_age
