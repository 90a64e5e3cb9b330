{# A table that is the union of many heavy queries: an empty select that fixes the types, then
   `next_part(name)` before each parenthesised query. Each is inserted by a statement of its own. #}
{% materialization parts, default %}
    {% set relation = this.incorporate(type='table') %}
    {% set queries = compiled_code.split(part_marker()) %}
    {% do drop_relation_if_exists(load_cached_relation(this)) %}
    {% call statement('main') %}
        {{ create_table_as(false, relation, queries[0] ~ '\n') }}
    {% endcall %}
    {% for query in queries[1:] %}
        {% call statement('part') %}
            insert into {{ relation }} {{ query.partition('\n')[2] }}
        {% endcall %}
    {% endfor %}
    {% do adapter.commit() %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{% macro part_marker() %}
    {{ return('\nunion all -- part: ') }}
{% endmacro %}


{% macro next_part(name) -%}
    {{ part_marker() }}{{ (name | string).split() | join(' ') }}{{ '\n' }}
{%- endmacro %}
