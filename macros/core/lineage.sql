{# Make the calling model depend on the source of each input of one kind. The study's project
   lists them: under its own name, or under none where its models are this project's. #}
{% macro depend_on_sources(kind) %}
    {% set names = lexiscube_study.input_sources() if lexiscube_study is defined
        else input_sources() %}
    {% for name in names.get(kind, []) %}{% do source('files', name) %}{% endfor %}
{% endmacro %}
