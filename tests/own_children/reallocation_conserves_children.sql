-- Where any child of an age is matched, the counts hold every child of that age.
select
    unmatched.list,
    unmatched.child_age
from {{ ref('own_children_unmatched') }} as unmatched
inner join {{ ref('own_children_counts') }} as counts
    on unmatched.list = counts.list and unmatched.child_age = counts.child_age
where unmatched.share_unmatched < 1
group by unmatched.list, unmatched.child_age, unmatched.n_children
having abs(sum(counts.n_children + counts.n_reallocated) / unmatched.n_children - 1) > 1e-9
