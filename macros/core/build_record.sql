{# The schema `meta` says how the warehouse was made. meta.build.is_tested says whether the last
   command that changed it built all of it and passed every test. Nothing is exported otherwise. #}

{% macro open_build_record() %}
    {% if is_writing() %}
        {% do refuse_emptying() %}
        {% do refuse_shadowing() %}
        {% set plan = study() %}
        {% set statements %}
            create schema if not exists meta;
            create or replace table meta.build as
            select
                {{ plan.format_version }} as format_version,
                {{ sql_text(plan.lexiscube_version) }} as lexiscube_version,
                {{ sql_text(plan.name) }} as name,
                cast({{ plan.seed }} as bigint) as seed,
                getvariable('study') ->> 'study_json' as study,
                false as is_tested;
            create or replace table meta.files (
                input string, file string, n_bytes bigint, sha256 string
            );
            {% for file in plan.checksums %}
                insert into meta.files values (
                    {{ sql_texts([file.input, file.file]) }}, {{ file.n_bytes }}, '{{ file.sha256 }}'
                );
            {% endfor %}
            create table if not exists meta.relations (schema_name string, table_name string);
        {% endset %}
        {% do adapter.execute(statements) %}
    {% endif %}
{% endmacro %}


{% macro close_build_record(results) %}
    {% if execute and target.type == 'duckdb' %}
        {% do log_test_messages(results) %}
    {% endif %}
    {% if is_writing() and not is_emptying() %}
        {% set passed = results | selectattr('status', 'in', ['success', 'pass', 'warn'])
            | map(attribute='node.unique_id') | list %}
        {% do passed.extend(fromjson(session_variable('finished_nodes'))) %}
        {% set parts, nodes = study().parts, study_nodes() %}
        {% set missing = [] %}
        {% for node in nodes if node.resource_type != 'seed' and node.unique_id not in passed
            and (node.original_file_path.startswith('..') or parts.get(node.fqn[1], true)) %}
            {% do missing.append(node.unique_id) %}
        {% endfor %}
        {% set tables = nodes | rejectattr('resource_type', 'eq', 'test') | list %}
        {% do record_relations(tables, passed) %}
        {% do write_comments(tables) %}
        {% do adapter.execute('update meta.build set is_tested = ' ~ (missing | length == 0)) %}
    {% endif %}
{% endmacro %}


{% macro is_writing() %}
    {{ return(execute and flags.WHICH in ('build', 'run', 'seed') and target.type == 'duckdb') }}
{% endmacro %}


{# The models, seeds and tests of lexiscube and of the study: not those of a project around them. #}
{% macro study_nodes() %}
    {{ return(
        graph.nodes.values()
        | selectattr('package_name', 'in', ['lexiscube', 'lexiscube_study'])
        | selectattr('resource_type', 'in', ['model', 'seed', 'test'])
        | selectattr('config.enabled')
        | rejectattr('config.materialized', 'eq', 'ephemeral') | list
    ) }}
{% endmacro %}


{# meta.relations lists what builds have made, so that an analyst's tables are never dropped.
   Those that the study no longer has are dropped here. #}
{% macro record_relations(nodes, passed) %}
    {% set wanted, made = [], [] %}
    {% for node in nodes %}
        {% do wanted.append([node.schema | lower, node.alias | lower]) %}
        {% if node.unique_id in passed %}
            {% do made.append('(' ~ sql_texts([node.schema, node.alias]) ~ ')') %}
        {% endif %}
    {% endfor %}
    {% set held = run_query(
        "select schema_name, table_name, if(table_type = 'VIEW', 'view', 'table') "
        ~ 'from meta.relations inner join information_schema.tables using (table_name) '
        ~ 'where table_schema = schema_name and table_catalog = current_database()'
    ) %}
    {% set statements %}
        {% for schema, name, type in held %}
            {% if [schema | lower, name | lower] in wanted %}
                {% do made.append('(' ~ sql_texts([schema, name]) ~ ')') %}
            {% else %}
                drop {{ type }} {{ sql_name(schema) }}.{{ sql_name(name) }};
            {% endif %}
        {% endfor %}
        delete from meta.relations;
        {% if made %}insert into meta.relations values {{ made | unique | join(', ') }};{% endif %}
    {% endset %}
    {% do adapter.execute(statements) %}
{% endmacro %}
