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


{# The same for a covariate, the `column` of a cube's exact `cells`. Where its thin categories are
   many, it is nearly a name, and listing them would list people: they are pooled into one. #}
{% macro pooled(value, merges, cells, column, longest_years) -%}
    {%- set category = lexiscube.merged(value, merges) -%}
    if(
        {{ category }} in (
            select category
            from (
                select
                    {{ lexiscube.merged('cells.' ~ column, merges) }} as category,
                    sum(cells.unweighted_ticks) < {{ lexiscube.study().released.rules.min_people }}
                    * {{ lexiscube.longest_ticks([longest_years]) }} as is_thin
                from {{ cells }} as cells
                where cells.is_kept
                group by all
            )
            qualify is_thin and count_if(is_thin) over () > greatest(20, least(1000, count(*) over () / 2))
        ),
        '_pooled',
        {{ category }}
    )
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


{# What follows the label of a period, from the year `start` up to `end`: the days on which a
   product's observation opens and closes, if they fall within a year of it, and whether it is
   provisional. #}
{% macro period_remarks(start, end, first_day, last_day, language) -%}
    coalesce(' (' || nullif(concat_ws(
        ', ',
        case when year({{ first_day }}) = {{ start }} and dayofyear({{ first_day }}) > 1
            then {{ lexiscube.phrase('from_day', language) }} || ' ' || {{ first_day }} end,
        case when year({{ last_day }} + 1) = {{ end }} - 1 and dayofyear({{ last_day }} + 1) > 1
            then {{ lexiscube.phrase('to_day', language) }} || ' ' || {{ last_day }} end,
        case when {{ lexiscube.is_provisional(start, end) }} then 'provisional' end
    ), '') || ')', '')
{%- endmacro %}


{% macro is_provisional(start, end) -%}
    {%- set year = lexiscube.study().released.provisional_from -%}
    {%- if year -%}
        ({{ start }} is not null and coalesce({{ end }} > {{ year }}, true))
    {%- else -%}
        false
    {%- endif -%}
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
