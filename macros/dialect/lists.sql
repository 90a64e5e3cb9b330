{# In a select list: one row for each integer from `first` to `last`, which is not below it. #}
{% macro each_integer(first, last) -%}
    {{ adapter.dispatch('each_integer', 'lexiscube')(first, last) }}
{%- endmacro %}

{% macro default__each_integer(first, last) -%}
    unnest(generate_series({{ first }}, {{ last }}))
{%- endmacro %}

{% macro spark__each_integer(first, last) -%}
    explode(sequence({{ first }}, {{ last }}))
{%- endmacro %}


{% macro list_of(items, type='string') -%}
    {{ adapter.dispatch('list_of', 'lexiscube')(items | join(', '), type) }}
{%- endmacro %}

{% macro default__list_of(items, type) -%}
    cast([{{ items }}] as {{ type }}[])
{%- endmacro %}

{% macro spark__list_of(items, type) -%}
    cast(array({{ items }}) as array<{{ type }}>)
{%- endmacro %}


{# The first item is at position 1. #}
{% macro list_item(list, position) -%}
    {{ adapter.dispatch('list_item', 'lexiscube')(list, position) }}
{%- endmacro %}

{% macro default__list_item(list, position) -%}
    list_extract({{ list }}, {{ position }})
{%- endmacro %}

{% macro spark__list_item(list, position) -%}
    element_at({{ list }}, cast({{ position }} as int))
{%- endmacro %}


{# A window function: the last value so far that is not null. #}
{% macro latest_known(column) -%}
    {{ adapter.dispatch('latest_known', 'lexiscube')(column) }}
{%- endmacro %}

{% macro default__latest_known(column) -%}
    last_value({{ column }} ignore nulls)
{%- endmacro %}

{% macro spark__latest_known(column) -%}
    last_value({{ column }}) ignore nulls
{%- endmacro %}
