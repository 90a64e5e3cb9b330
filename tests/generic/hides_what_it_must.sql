{# The last check, on the very table that is exported: what is withheld holds nothing, and none of
   the unweighted `counts` is a small one. #}
{% test hides_what_it_must(model, measures, counts=[]) %}
select distinct 'release.{{ model.identifier }} shows a value that it must hide.' as message
from {{ model }}
where
    (status <> 'published' and coalesce({{ measures | join(', ') }}) is not null)
    {% for count in counts %}
    or ({{ count }} <> 0 and {{ count }} <= {{ lexiscube.study().released.rules.max_hidden_count }})
    {% endfor %}
{% endtest %}
