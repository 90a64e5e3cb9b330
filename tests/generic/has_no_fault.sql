{# A model that can say what is wrong with its inputs does so in a column `fault`. #}
{% test has_no_fault(model) %}
select distinct fault as message from {{ model }} where fault is not null
{% endtest %}
