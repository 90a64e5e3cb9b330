{# Whether a row with single-year scales is inside a tabulation's groups and passes its `where`.
   `values` holds the SQL for each filter's dimension, or none where that filter does not apply. #}
{% macro is_kept(tabulation, values, relation) -%}
    (
        true
        {%- for filter in tabulation.filters if values[tabulation.filters.index(filter)] is not none %}
        and {{ passes(filter, values[tabulation.filters.index(filter)]) }}
        {%- endfor %}
        {%- for name, scale in tabulation.scales.items() %}
        {%- set value = relation ~ '.' ~ name %}
        {%- if scale.breaks %}
        and {{ value }} >= {{ scale.breaks[0] }}
        {%- endif %}
        {%- if not scale.open %}
        and {{ value }} < {{ scale.breaks[-1] }}
        {%- endif %}
        {%- if scale.kept %}
        and {{ group_start(scale.breaks, value) }} in ({{ scale.kept | join(', ') }})
        {%- endif %}
        {%- endfor %}
    )
{%- endmacro %}


{# `where` matches a category whatever its case. A cause also passes if its ICD-10 codes, from
   `first_code` to `last_code` with no dot, meet one of the filter's ranges. #}
{% macro passes(filter, value, first_code='icd_code', last_code='icd_code') -%}
    (lower({{ value }}) in (
        {%- for kept in filter.kept %}lower({{ sql_text(kept) }}){{ ', ' if not loop.last }}{% endfor -%}
    )
    {%- for first, last in filter.get('icd_ranges', []) %}
    or coalesce(
        {{ last_code }} >= '{{ first }}' and substr({{ first_code }}, 1, {{ last | length }}) <= '{{ last }}',
        false
    )
    {%- endfor %})
{%- endmacro %}


{# The columns age, period, cohort and parity: the group's lower bound, or null if not crossed. #}
{% macro scale_columns(tabulation, relation) -%}
    {%- for name in ['age', 'period', 'cohort', 'parity'] %}
    {%- set scale = tabulation.scales.get(name) %}
    cast(
        {{ group_start(scale.breaks, relation ~ '.' ~ name) if scale and scale.is_crossed else 'null' }}
        as int
    ) as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{# One row per event that a tabulation counts, with the cell that it falls in.
   With `every_event`, also those that it leaves out, marked by `is_kept`.
   Call it with no tabulation outside any loop, for dbt to see the references. #}
{% macro tabulated_events(tabulation=none, every_event=false) -%}
    {%- set events = ref('events') -%}
    {{- dimension_joins() -}}
    {%- if tabulation -%}
    {%- set filtered = tabulation.filters | map(attribute='dimension') | list -%}
    {%- set crossed_values, filtered_values = [], [] -%}
    {%- for each in tabulation.dimensions %}{% do crossed_values.append(category(each)) %}{% endfor -%}
    {%- for each in filtered %}{% do filtered_values.append(category(each)) %}{% endfor -%}
    select
        episodes.person_id,
        episodes.date,
        episodes.n_events,
        episodes.weight,
        {{ is_kept(tabulation, filtered_values, 'episodes') }} as is_kept,
        {%- for value in crossed_values %}
        {{ value }} as category_{{ loop.index }},
        {%- endfor %}
        {{ list_of(crossed_values) }} as categories,
        {{ scale_columns(tabulation, 'episodes') }}
    from {{ events }} as episodes
    {{- dimension_joins(tabulation.dimensions + filtered, tabulation.census) }}
    where
        episodes.population = {{ sql_text(tabulation.population) }}
        and episodes.event = '{{ tabulation.event }}'
        {%- if not every_event %}
        and {{ is_kept(tabulation, filtered_values, 'episodes') }}
        {%- endif %}
    {%- endif -%}
{%- endmacro %}


{# A tabulation's dimensions under the study's own names, from rows shaped like cube_cells. #}
{% macro named_dimensions(tabulation) -%}
    {%- for name in tabulation.by %}
    {%- if name in tabulation.categories %}
    {{ list_item('categories', tabulation.categories.index(name) + 1) }} as {{ sql_name(name) }},
    {%- else %}
    {{ name }},
    {%- endif %}
    {%- endfor %}
{%- endmacro %}
