{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ lexiscube.generate_schema_name(custom_schema_name, node) }}
{%- endmacro %}
