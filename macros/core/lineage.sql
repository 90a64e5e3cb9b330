{# Make the calling model depend on the source of each input of one kind. The study's project
   lists them: under its own name, or under none where its models are this project's. #}
{% macro depend_on_sources(kind) %}
    {% set names = lexiscube_study.input_sources() if lexiscube_study is defined
        else input_sources() %}
    {% for name in names.get(kind, []) %}{% do source('files', name) %}{% endfor %}
{% endmacro %}


{# dbt runs a test before a model only if the model follows from all that the test reads. These are
   what cubes_are_small_enough reads, beyond the episodes and their parents. #}
{% macro wait_for_the_check_of_size() -%}
    {%- do [ref('lexiscube', 'sections'), ref('lexiscube', 'input_boundaries')] -%}
{%- endmacro %}
