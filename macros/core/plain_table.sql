{# A table that is made in one statement, under its own name. dbt's `table` makes it under another
   and renames it, for readers who are querying meanwhile: DuckDB lets in none, and on a small
   study those further statements take longer than the models. #}
{% materialization plain_table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set relation, existing = this.incorporate(type='table'), load_cached_relation(this) %}
    {% if existing %}
        {% do adapter.execute('drop ' ~ existing.type ~ ' if exists ' ~ existing) %}
    {% endif %}
    {% call statement('main', language=model.language, auto_begin=false) -%}
        {{- duckdb__create_table_as(false, relation, compiled_code, model.language, table_options='') }}
    {%- endcall %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
