{# The kinds of input. Each has a model input_<kind>. #}
{% macro every_kind() %}
    {{ return([
        'persons', 'stays', 'movements', 'births', 'deaths', 'buildings', 'sections',
        'census_records', 'area_counts', 'area_neighbours', 'household_lists',
        'own_children_tables', 'life_tables',
    ]) }}
{% endmacro %}
