{# The plans of the maps, or of those with one indicator. #}
{% macro map_plans(indicator=none) %}
    {% set plans = lexiscube.study().map_plans %}
    {{ return(plans | selectattr('indicator', 'eq', indicator) | list if indicator else plans) }}
{% endmacro %}


{# The columns that name a map's stratum, from rows called `counts`. #}
{% macro stratum_columns(map) -%}
    {{ lexiscube.sql_text(map.name) }} as map,
    cast({{ 'counts.sex' if 'sex' in map.by else 'null' }} as string) as sex,
    cast({{ 'counts.period' if 'period' in map.by else 'null' }} as int) as period
{%- endmacro %}


{# The same columns, for the empty select that fixes a table's types. #}
{% macro stratum_types() -%}
    '' as map, '' as sex, 0 as period
{%- endmacro %}


{% macro same_stratum(first, second) -%}
    {{ first }}.map = {{ second }}.map
    and {{ first }}.sex is not distinct from {{ second }}.sex
    and {{ first }}.period is not distinct from {{ second }}.period
{%- endmacro %}


{# A stratum in a message: 'tumours, female, 2002'. #}
{% macro stratum_name() -%}
    concat_ws(', ', map, sex, period)
{%- endmacro %}


{# A sum of doubles that is the same in any order of rows, since classes hang on its last digit. #}
{% macro stable_sum(value) -%}
    cast(sum(cast({{ value }} as decimal(38, 12))) as double)
{%- endmacro %}


{# Whether a value lies within a map's groups of ages or periods. #}
{% macro is_grouped(groups, value) -%}
    {%- if groups -%}
        coalesce(
            {{ value }} >= {{ groups.breaks[0] }}
            {%- if not groups.open %} and {{ value }} < {{ groups.breaks[-1] }}{% endif %}, false
        )
    {%- else -%}
        true
    {%- endif -%}
{%- endmacro %}


{# Whether a map takes a row of its counts file. #}
{% macro is_counted(map) -%}
    (
        {{ lexiscube.is_grouped(map.ages, 'age') }}
        and {{ lexiscube.is_grouped(map.periods, 'period') }}
        {{ 'and period is not null' if map.has_periods }}
        {{ 'and exposure is not null' if map.indicator == 'fertility' }}
    )
{%- endmacro %}


{# Five groups of equal size within the window `layer`; equal values share a group. #}
{% macro fifth(value) -%}
    case when {{ value }} is not null then cast(
        1 + 5 * (rank() over (layer order by {{ value }} nulls last) - 1)
        // count({{ value }}) over layer as int
    ) end
{%- endmacro %}


{# The allowance keeps a corner that was stored a hair too low in its own cell. #}
{% macro cell_centre(coordinate, size) -%}
    (floor({{ coordinate }} / {{ size }} + 1e-6) + 0.5) * {{ size }}
{%- endmacro %}
