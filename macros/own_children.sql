{# A person's value in one column of their list (plan/lists.py: Column), never null.
   Where no line is the head's, the household's first line stands for it. #}
{% macro listed_value(column) -%}
    coalesce(
        {%- if column.is_of_head %}
        first_value({{ column.column }}) over (
            partition by full_household_id order by relationship <> 'head', line, row_id
        )
        {%- else %}{{ column.column }}{% endif -%}
        , 'unknown')
{%- endmacro %}


{# A person's categories. _T is kept for totals, so a category spelt that way is set apart. #}
{% macro listed_categories(by) -%}
    cast([
        {%- for column in by %}
        coalesce(nullif({{ listed_value(column) }}, '_T'), '"_T"'){{ ',' if not loop.last }}
        {%- endfor %}
    ] as varchar[])
{%- endmacro %}


{# The names under `without` whose conditions a person meets. #}
{% macro names_left_out(conditions_by_name) -%}
    cast([]
        {%- for name, conditions in conditions_by_name.items() %}
        || case
            when {% for each in conditions -%}
                {{ 'and ' if not loop.first }}lower({{ listed_value(each.column) }}) in (
                    {%- for value in each.kept %}lower({{ sql_text(value) }}){{ ', ' if not loop.last }}{% endfor -%}
                )
            {% endfor -%}
            then [{{ sql_text(name) }}] else []
        end
        {%- endfor %} as varchar[])
{%- endmacro %}


{# The rows of a table by group that describe each whole list, with nobody left out. #}
{% macro whole_lists(relation) -%}
select * exclude (group_id, without, categories) from {{ relation }}
where group_id = 0
{%- endmacro %}


{# For a select list over own_children_estimates: one measure and its bounds, as columns. #}
{% macro measure_columns(measure, name, scale=1) -%}
    {%- for part, suffix in {'estimate': '', 'low': '_low', 'high': '_high'}.items() %}
    {{ scale }} * max({{ part }}) filter (where measure = '{{ measure }}') as {{ name }}{{ suffix }}
    {{- ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{# The categories, with _T in each place whose bit is set in `totals`. #}
{% macro with_totals(categories, totals) -%}
    list_transform(
        {{ categories }},
        lambda category, place: if(({{ totals }} >> (place - 1)) & 1 = 1, '_T', category)
    )
{%- endmacro %}
