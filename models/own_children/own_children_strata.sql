-- One row per list and stratum: the people whom no `by` or `without` tells apart.

select
    list,
    categories,
    left_out_as_woman,
    left_out_as_child,
    cast(row_number() over (
        partition by list order by categories, left_out_as_woman, left_out_as_child
    ) as integer) as stratum_id,
    coalesce(sum(n_listed) filter (where child_age is null), 0) as n_women_listed,
    coalesce(sum(n_listed) filter (where child_age is not null and mother_age is not null), 0)
        as n_children_listed
from {{ ref('own_children_entries') }}
group by list, categories, left_out_as_woman, left_out_as_child
