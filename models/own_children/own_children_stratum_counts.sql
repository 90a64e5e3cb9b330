-- One row per list, stratum, mother's age and child's age that holds anyone.

select
    list,
    stratum_id,
    mother_age,
    child_age,
    sum(weight) as n_people,
    sum(n_listed) as n_listed
from {{ ref('own_children_tallies') }}
group by list, stratum_id, mother_age, child_age
