{# dbt says only how many rows failed a test. Where those rows have a `message`, print the first. #}
{% materialization test, default %}
    {% set result = dbt.materialization_test_default() %}
    {% set outcome = load_result('main') %}
    {% do store_result('main', outcome.response, outcome.table) %}
    {% if outcome.table.rows[0][0] and 'message' in compiled_code %}
        {% set failures = run_query(
            'select * from (' ~ compiled_code ~ '\n) as failures order by all limit 8'
        ) %}
        {% for row in failures if 'message' in failures.column_names %}
            {% do log(row['message'], info=true) %}
        {% endfor %}
        {% set n_more = outcome.table.rows[0][0] - failures | length %}
        {% if n_more > 0 and 'message' in failures.column_names %}
            {% do log(model.name ~ ': and ' ~ n_more ~ ' more like these.', info=true) %}
        {% endif %}
    {% endif %}
    {{ return(result) }}
{% endmaterialization %}
