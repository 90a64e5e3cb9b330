{# dbt says only how many rows failed a test. Where those rows have a `message`, print the first. #}
{% macro log_test_messages(results) %}
    {% for result in results if result.status in ('fail', 'warn')
        and result.node.resource_type == 'test' and 'message' in result.node.compiled_code %}
        {% set failures = run_query(
            'select * from (' ~ result.node.compiled_code ~ '\n) as failures order by all limit 8'
        ) %}
        {% if 'message' in failures.column_names %}
            {% set n_more = result.failures - failures | length %}
            {% for message in failures.columns['message'].values() | list
                + (['and %d more like these.' % n_more] if n_more > 0 else []) %}
                {% do log(result.node.name ~ ': ' ~ message, info=true) %}
            {% endfor %}
        {% endif %}
    {% endfor %}
{% endmacro %}
