-- No own-children estimate that rests on few people is published.
{% set rules = study().released.rules %}
select distinct
    'The list ' || list || ' is not safe to release: an estimate rests on few people.' as message
from {{ ref('protected_lists') }}
where
    figures is not null
    and (
        n_fewest_women < {{ rules.min_people }}
        or (n_children > 0 and n_children <= {{ rules.max_hidden_count }})
        or (n_left_out > 0 and n_left_out < {{ rules.min_people }})
    )
