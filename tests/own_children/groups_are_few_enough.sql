-- Every group's counts are held in memory once for each bootstrap sample.
{% set max_groups, max_group_samples = 10000, 500000 %}

select
    format(
        'own_children.{}: `by` and `without` make {:,} groups, and with {} samples the limit is '
        || '{:,}. Cross fewer columns, or lower `samples`.',
        lists.list, count(*), lists.n_samples,
        least({{ max_groups }}, {{ max_group_samples }} // greatest(lists.n_samples, 1))
    ) as message
from {{ ref('own_children_groups') }} as own
inner join {{ ref('own_children_lists') }} as lists on own.list = lists.list
group by lists.list, lists.n_samples
having count(*) > {{ max_groups }} or count(*) * lists.n_samples > {{ max_group_samples }}
