{# What a released cube sums in each cell and total. Sums are exact, so none hangs on their order. #}
{% macro summed_terms(counts, is_weighted) -%}
    {%- if lexiscube.is_keyed_on_people() %}
    cast(sum(key_of_time) as bigint) as key_of_time,
    {%- endif %}
    {%- for name in ['ticks'] + counts %}
    {%- if name != 'ticks' %}
    cast(sum(key_of_{{ name }}) as bigint) as key_of_{{ name }},
    {%- endif %}
    {%- if is_weighted %}
    cast({{ lexiscube.whole_sum('weighted_' ~ name) }} as {{ lexiscube.exact_type() }}) as weighted_{{ name }},
    {%- endif %}
    cast({{ lexiscube.whole_sum('unweighted_' ~ name) }} as bigint) as unweighted_{{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{# Some cells, with the totals along one more of their dimensions. Doing so one dimension at a time
   costs far less than summing each margin from the finest cells. With `codes`, the name of a
   relation that `codes_of` gives, each value counts towards those codes instead. #}
{% macro summed_along(cells, dimension, dimensions, terms, codes=none) -%}
    {%- if not codes -%}
    select * from {{ cells }}
    union all
    {% endif -%}
    select
        {%- for column in dimensions %}
        {{ 'cells.' ~ column if column != dimension else 'codes.code' if codes else "'_T'" }}
            as {{ column }},
        {%- endfor %}
        {{- terms }}
    from {{ cells }} as cells
    {%- if codes %}
    inner join {{ codes }} as codes on cells.{{ dimension }} is not distinct from codes.original
    {%- endif %}
    group by all
{%- endmacro %}


{# One row per value of a cube's dimension and code that it counts towards: its own category's,
   the subtotal of each larger area that holds it, and the total. #}
{% macro codes_of(cube, name, variable, merges=[], levels=[], is_detail=false, is_sparse=false) -%}
    with originals as (
        select distinct {{ lexiscube.sql_name(name) }} as original from {{ cube }}
        where original is not null
    ),

    codes as (
        select original, {{ lexiscube.unlike_a_total(lexiscube.merged('original', merges)) }} as code from originals
        union all
        select original, '_T' from originals
        {%- if levels %}
        union all
        select originals.original, {{ lexiscube.subtotal_code('nested') }}
        from originals
        inner join {{ ref('lexiscube', 'nested_categories') }} as nested
            on nested.variable_name = '{{ variable }}' and originals.original = nested.category
        where nested.level_name in ({{ lexiscube.sql_texts(levels) }}) and nested.holder is not null
        {%- endif %}
    )

    select * from codes
    {%- if is_detail %}
    -- Time has no detail: it counts once towards every code, or where those are sparse, the total.
    union all
    select null, '_T'
    union all
    select distinct null, code from codes where code <> '_T' and {{ not is_sparse }}
    {%- endif %}
{%- endmacro %}


{# Sparse cells, each with the time of its `origin`, which only their total has so far. #}
{% macro with_time_of_origin(cells, origin, is_weighted) -%}
    select * replace (
        {%- if lexiscube.study().released.rules.get('noise') == 'people' %}
        cast(sum(key_of_time) over origin as bigint) as key_of_time,
        {%- endif %}
        {%- if is_weighted %}
        sum(weighted_ticks) over origin as weighted_ticks,
        {%- endif %}
        cast(sum(unweighted_ticks) over origin as bigint) as unweighted_ticks
    )
    from {{ cells }}
    window origin as ({{ 'partition by ' ~ origin | join(', ') if origin }})
{%- endmacro %}


{# From a row of nested_categories. #}
{% macro subtotal_code(nested) -%}
    '_T_' || regexp_replace({{ nested }}.level_name, '^cov_', '') || '_' || {{ nested }}.holder
{%- endmacro %}
