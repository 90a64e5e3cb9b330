{# `true` or `false`, settled before the model runs. With nothing to link, DuckDB then sees a
   constant and reads none of the persons. #}
{% macro any_row(relation, condition='true') -%}
    {%- set query = 'select 1 from ' ~ relation ~ ' where ' ~ condition ~ ' limit 1' -%}
    {{ 'true' if execute and adapter.execute(query, fetch=true)[1].rows | length else 'false' }}
{%- endmacro %}


{# A threshold from the `linkage` section of study.yml. #}
{% macro linkage_setting(name) -%}
    {{ study().linkage[name] if execute else 0 }}
{%- endmacro %}
