{# No two rows agree on all the columns that make the model's grain. With none, it has one row. #}
{% test unique_grain(model, columns) %}
select {% for column in columns %}{{ column }}, {% endfor %}count(*) as n_rows
from {{ model }}
group by all
having count(*) > 1
{% endtest %}
