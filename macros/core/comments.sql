{# Give tables and columns their descriptions as comments. dbt's `persist_docs` asks the database
   about each model in turn, and knows nothing of the columns that a study's covariates add. #}
{% macro write_comments(nodes) %}
    {% set described, entries = meta_tables(), glossary() %}
    {% for node in nodes if node.description %}
        {% set columns = {} %}
        {% for name, column in node.columns.items() %}
            {% do columns.update({name | lower: column.description}) %}
        {% endfor %}
        {% do described.update({node.schema ~ '.' ~ node.alias: (node.description, columns)}) %}
    {% endfor %}
    {% set bare = run_query("
        select schema_name, table_name, type, to_json(list(column_name))
        from (
            select table_oid, 'table' as type from duckdb_tables() where comment is null
            union all
            select view_oid, 'view' from duckdb_views() where comment is null and not internal
        )
        inner join duckdb_columns() using (table_oid)
        where database_name = current_database()
        group by all
    ") %}
    {% set statements %}
        begin;
        {% for schema, table, type, names in bare if schema ~ '.' ~ table in described %}
            {% set description, columns = described[schema ~ '.' ~ table] %}
            {% set relation = sql_name(schema) ~ '.' ~ sql_name(table) %}
            comment on {{ type }} {{ relation }} is {{ comment_text(description) }};
            {% for name in fromjson(names) if schema != 'work' %}
                {% set text = columns.get(name | lower) or meaning_of(name, entries) %}
                {% if text %}
                    comment on column {{ relation }}.{{ sql_name(name) }} is {{ comment_text(text) }};
                {% endif %}
            {% endfor %}
        {% endfor %}
        commit;
    {% endset %}
    {% do adapter.execute(statements) %}
{% endmacro %}


{% macro comment_text(text) -%}
    '{{ (text.split() | join(' ')).replace("'", "''") }}'
{%- endmacro %}


{% macro meta_tables() %}
    {{ return({
        'meta.build': ('One row: how this warehouse was made.', {
            'format_version': 'Of the warehouse.',
            'lexiscube_version': 'The release that built it.',
            'name': "The study's.",
            'seed': "The study's.",
            'study': 'study.yml, as JSON.',
            'is_tested': 'Whether all of it was built, and passed every test.',
        }),
        'meta.files': ('One row per input and file.', {
            'input': "The input's name.",
            'file': "Its path from the study's folder.",
            'n_bytes': 'Its size.',
            'sha256': 'Its checksum.',
        }),
        'meta.relations': ('One row per table or view that a build made, and may replace.', {
            'schema_name': 'Its schema.',
            'table_name': 'Its name.',
        }),
    }) }}
{% endmacro %}
