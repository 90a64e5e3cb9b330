{# Schemas take the bare name of their step: register, not main_register. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}


{# Relations go without their database, so that views survive when the file is renamed. #}
{% macro ref(name) %}
    {% set relation = builtins.ref(name, **kwargs) %}
    {{ return(relation.include(database=false)) }}
{% endmacro %}
