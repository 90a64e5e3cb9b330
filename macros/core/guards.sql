{# dbt's options may come from the environment, so these look at what it made of them. #}
{% macro is_emptying() %}
    {{ return(invocation_args_dict.get('empty') or invocation_args_dict.get('sample')) }}
{% endmacro %}


{% macro refuse_emptying() %}
    {% if is_emptying() %}
        {% do exceptions.raise_compiler_error(
            "dbt's --empty and --sample would replace the warehouse with empty or partial tables. "
            ~ 'Leave them out, and unset DBT_ENGINE_EMPTY and DBT_ENGINE_SAMPLE.'
        ) %}
    {% endif %}
{% endmacro %}


{# dbt looks a name up in the outermost project first, even for a package's own models. #}
{% macro refuse_shadowing() %}
    {% for node in graph.nodes.values() if node.package_name == 'lexiscube' %}
        {% for parent in node.depends_on.get('nodes', []) %}
            {% if parent.split('.')[1] not in ('lexiscube', 'lexiscube_study') %}
                {% do exceptions.raise_compiler_error(
                    parent ~ ' would take the place of the model of that name in lexiscube. '
                    ~ 'Rename it; an `alias` can give its table the name that it has now.'
                ) %}
            {% endif %}
        {% endfor %}
    {% endfor %}
{% endmacro %}
