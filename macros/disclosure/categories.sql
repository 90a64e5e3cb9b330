{# A category's code once the study's merges are made. Like `where`, they ignore case. #}
{% macro merged(value, merges) -%}
    {%- if merges -%}
        case lower({{ value }})
            {%- for old, new in merges %}
            when lower({{ lexiscube.sql_text(old) }}) then {{ lexiscube.sql_text(new) }}
            {%- endfor %}
            else {{ value }}
        end
    {%- else -%}
        {{ value }}
    {%- endif -%}
{%- endmacro %}


{# `_T` and `_T_...` are the codes of totals, so a category spelt so gets one more underscore. #}
{% macro unlike_a_total(category) -%}
    regexp_replace({{ category }}, '^(_+T(_|$))', '_\1')
{%- endmacro %}


{# Where the group that starts at a value ends, exclusive. Null for an open group.
   `breaks` is a list in SQL, and null for single years. #}
{% macro group_end(breaks, start) -%}
    case
        when {{ breaks }} is null then {{ start }} + 1
        else {{ breaks }}[list_position({{ breaks }}, {{ start }}) + 1]
    end
{%- endmacro %}


{# A group of ages, years or parities for readers: 7, 15-19, or 90 and over. #}
{% macro group_label(start, end, language) -%}
    case
        when {{ end }} is null then {{ start }} || ' ' || {{ lexiscube.phrase('and_over', language) }}
        when {{ end }} = {{ start }} + 1 then cast({{ start }} as text)
        else {{ start }} || '-' || ({{ end }} - 1)
    end
{%- endmacro %}


{# Joins `own_labels`, and `common_labels` for the codes that any variable may have. #}
{% macro label_joins(variable, code) -%}
    left join {{ ref('study_labels') }} as own_labels
        on {{ variable }} = own_labels.variable and lower({{ code }}) = lower(own_labels.code)
    left join {{ ref('study_labels') }} as common_labels
        on common_labels.variable = 'any' and {{ code }} = common_labels.code
{%- endmacro %}


{# After `label_joins`. A code with no label stands for itself. #}
{% macro label_of(code, language) -%}
    coalesce(own_labels.label_{{ language }}, common_labels.label_{{ language }}, {{ code }})
{%- endmacro %}


{# After `label_joins`: labelled categories in their order, then numbers, words and the unknown. #}
{% macro category_order(code) -%}
    {{ code }} = 'unknown', own_labels.position, try_cast({{ code }} as double), {{ code }}
{%- endmacro %}
