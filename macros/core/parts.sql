{# A table that is the union of many heavy queries, one per cube or map.

   The model is one valid query: an empty select that fixes the types, then `next_part(name)`
   before each parenthesised query. Run whole, it would hold every part's hash tables at once, so
   each part is inserted by a statement of its own.

   With `meta={'part': COLUMN}`, that column holds each row's part. The rows of the last build are
   then kept for each part whose fingerprint, called "COLUMN name", has not changed. #}
{% materialization parts, default %}
    {% set relation = this.incorporate(type='table') %}
    {% set existing = load_cached_relation(this) %}
    {% set queries = compiled_code.split(part_marker()) %}
    {% set column = model.config.meta.get('part') %}
    {% set kept = kept_parts(existing, column, queries[1:]) if existing and column else [] %}

    {{ run_hooks(pre_hooks) }}
    {% if not kept %}{% do drop_relation_if_exists(existing) %}{% endif %}
    {% call statement('main') %}
        {% if kept %}
            delete from {{ relation }} where {{ column }} not in ({{ sql_texts(kept) }})
        {% else %}
            {{ create_table_as(false, relation, queries[0] ~ '\n') }}
        {% endif %}
    {% endcall %}
    {% for query in queries[1:] if query.partition('\n')[0] not in kept %}
        {% call statement('part') %}
            insert into {{ relation }} {{ query.partition('\n')[2] }}
        {% endcall %}
    {% endfor %}
    {{ run_hooks(post_hooks) }}
    {% do adapter.commit() %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{# The names of the parts that the table already holds, and that have not changed. #}
{% macro kept_parts(relation, column, queries) %}
    {% set unchanged = study().unchanged %}
    {% set kept = [] %}
    {% if unchanged %}
        {% set held = run_query('select distinct cast(' ~ column ~ ' as string) from ' ~ relation) %}
        {% for query in queries %}
            {% set name = query.partition('\n')[0] %}
            {% if name in held.columns[0].values() and column ~ ' ' ~ name in unchanged %}
                {% do kept.append(name) %}
            {% endif %}
        {% endfor %}
    {% endif %}
    {{ return(kept) }}
{% endmacro %}


{% macro part_marker() %}
    {{ return('\nunion all -- part: ') }}
{% endmacro %}


{% macro next_part(name) -%}
    {{ part_marker() }}{{ (name | string).split() | join(' ') }}{{ '\n' }}
{%- endmacro %}
