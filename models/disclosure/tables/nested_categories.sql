-- One row per variable of the study's hierarchy, larger variable above it, category and holder.
-- A category with two holders fails the test hierarchies_nest.
{% set sections, causes = ref('sections'), ref('causes') %}
select '' as variable_name, '' as category, '' as level_name, '' as holder
where false
{% for variable, level in study().released.nestings %}
union all
select distinct
    '{{ variable }}' as variable_name,
    {{ variable }} as category,
    '{{ level }}' as level_name,
    {{ level }} as holder
from {{ causes if variable == 'cause' else sections }}
where {{ variable }} <> 'unknown'
{% endfor %}
