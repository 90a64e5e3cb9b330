{# No two rows agree on all the columns that make the model's grain.
   The parts that a table keeps from the last build passed then, and are left out. #}
{% test unique_grain(model, columns) %}
{% set unchanged = study().unchanged %}
select {{ columns | join(', ') }}
from {{ model }}
{% for node in (graph.nodes.values() if unchanged else [])
    if node.alias == model.identifier and node.schema == model.schema
    and node.config.materialized == 'parts' and node.config.meta.part in columns %}
{% set part = node.config.meta.part %}
where '{{ part }} ' || {{ part }} not in ({{ sql_texts(unchanged) }})
{% endfor %}
group by {{ columns | join(', ') }}
having count(*) > 1
{% endtest %}
