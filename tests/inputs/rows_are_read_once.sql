-- The grain of every input model, in one test.
{% for kind in every_kind() %}
select
    '{{ kind }}' as kind,
    row_id
from {{ ref('input_' ~ kind) }}
group by row_id
having count(*) > 1
{{ 'union all' if not loop.last }}
{% endfor %}
