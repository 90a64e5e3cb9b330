{# For a post-hook: make one table per entry of `queries` (name: select), as the study names them.
   Other tables of the schema are dropped, unless they are dbt's own models. The tables named in
   `kept` are left as the last build made them. #}
{% macro replace_tables(schema, queries, kept=[]) %}
    {% if execute %}
        {% set models = graph.nodes.values()
            | selectattr('resource_type', 'in', ['model', 'seed'])
            | selectattr('schema', 'eq', schema) | map(attribute='alias') | list %}
        {% set existing = run_query(
            'select table_name from duckdb_tables() where schema_name = ' ~ sql_text(schema)
        ) %}
        {% set statements %}
            create schema if not exists {{ schema }};
            {% for row in existing if row[0] not in models + kept and not row[0].endswith('__dbt_tmp')
                and not row[0].endswith('__dbt_backup') %}
                drop table {{ schema }}.{{ sql_name(row[0]) }};
            {% endfor %}
            {% for name, query in queries.items() if name not in kept %}
                create table {{ schema }}.{{ sql_name(name) }} as {{ query }}
                ;
            {% endfor %}
        {% endset %}
        {% do run_query(statements) %}
    {% endif %}
{% endmacro %}
