{# Users' text reaches SQL only through these macros. #}

{% macro sql_text(value) -%}
    {%- if value is none or value is undefined -%}
        cast(null as string)
    {%- else -%}
        {{ adapter.dispatch('sql_text', 'lexiscube')(value | string) }}
    {%- endif -%}
{%- endmacro %}

{# A line break is spelt out, so that indenting a query cannot change a text. #}
{% macro default__sql_text(value) -%}
    {%- set literal = "'" ~ value.replace("'", "''").replace('\x00', '') ~ "'" -%}
    {%- if '\n' in value or '\r' in value -%}
        ({{ literal.replace('\n', "' || chr(10) || '").replace('\r', "' || chr(13) || '") }})
    {%- else -%}
        {{ literal }}
    {%- endif -%}
{%- endmacro %}

{% macro spark__sql_text(value) -%}
    '{{ value.replace('\\', '\\\\').replace("'", "\\'").replace('\n', '\\n').replace('\r', '\\r') }}'
{%- endmacro %}


{% macro sql_texts(values) -%}
    {%- for value in values %}{{ lexiscube.sql_text(value) }}{{ ', ' if not loop.last }}{% endfor -%}
{%- endmacro %}


{% macro sql_name(name) -%}
    "{{ name.replace('"', '""') }}"
{%- endmacro %}
