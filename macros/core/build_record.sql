{# meta.build.is_tested says whether the last command that changed the warehouse built all of it
   and passed every test. Nothing is exported otherwise. #}

{% macro open_build_record() %}
    {% if execute and flags.WHICH in ('build', 'run', 'seed') and target.type == 'duckdb' %}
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
        {% endset %}
        {% do adapter.execute(statements) %}
    {% endif %}
{% endmacro %}


{% macro close_build_record(results) %}
    {% if execute and flags.WHICH == 'build' and target.type == 'duckdb' %}
        {% set passed = results | selectattr('status', 'in', ['success', 'pass', 'warn'])
            | map(attribute='node.unique_id') | list %}
        {% do passed.extend(fromjson(session_variable('finished_nodes'))) %}
        {% set parts = study().parts %}
        {% set missing = [] %}
        {% for node in graph.nodes.values() if node.resource_type in ('model', 'test')
            and node.config.enabled and node.config.materialized != 'ephemeral'
            and parts.get(node.fqn[1], true) and node.unique_id not in passed %}
            {% do missing.append(node.unique_id) %}
        {% endfor %}
        {% do adapter.execute('update meta.build set is_tested = ' ~ (missing | length == 0)) %}
    {% endif %}
{% endmacro %}
