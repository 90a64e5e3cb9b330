{# INSPIRE's long code of the grid cell that holds a point, from its lower-left corner. #}
{% macro cell_code(size, x, y) -%}
    {%- set crs = study().crs -%}
    {%- if crs -%}
        (
            'CRS{{ crs.split(":")[1] }}RES{{ size }}m'
            || 'N' || cast(cast(floor({{ y }} / {{ size }}) as bigint) * {{ size }} as string)
            || 'E' || cast(cast(floor({{ x }} / {{ size }}) as bigint) * {{ size }} as string)
        )
    {%- else -%}
        cast(null as string)
    {%- endif -%}
{%- endmacro %}


{# A text dimension's value, on rows called `episodes` that are joined by `dimension_joins`. #}
{% macro category(dimension) -%}
    {%- set relation = dimension.relation -%}
    {%- if dimension.cell_size -%}
        coalesce({{ cell_code(dimension.cell_size, relation ~ '.x', relation ~ '.y') }}, 'unknown')
    {%- else -%}
        coalesce({{ relation }}.{{ dimension.column }}, 'unknown')
    {%- endif -%}
{%- endmacro %}


{# What to group by for some dimensions: `columns` (name: SQL), and the `categories` that follow
   from them. A grid cell goes by its corner, since its code is dear to make for every row. #}
{% macro category_keys(dimensions) %}
    {% set columns, categories = {}, [] %}
    {% for dimension in dimensions %}
        {% set name, size = 'category_' ~ loop.index, dimension.cell_size %}
        {% if size %}
            {% set x, y = dimension.relation ~ '.x', dimension.relation ~ '.y' %}
            {% set corner = 'case when %s is not null then floor(%s / %d) * %d end' %}
            {% do columns.update({
                name ~ '_x': corner % (y, x, size, size), name ~ '_y': corner % (x, y, size, size)
            }) %}
            {% set code = cell_code(size, name ~ '_x', name ~ '_y') %}
            {% do categories.append('coalesce(' ~ code ~ ", 'unknown')") %}
        {% else %}
            {% do columns.update({name: category(dimension)}) %}
            {% do categories.append(name) %}
        {% endif %}
    {% endfor %}
    {{ return({'columns': columns, 'categories': categories}) }}
{% endmacro %}


{# The joins that some dimensions need, from rows called `episodes`. A model that calls this in a
   loop must also call it with no dimensions outside the loop, for dbt to see the references. #}
{% macro dimension_joins(dimensions=[], census=none) -%}
    {%- set persons, members, sections = ref('persons'), ref('census_members'), ref('sections') -%}
    {%- set needed = dimensions | map(attribute='relation') | list -%}
    {%- if 'persons' in needed %}
    inner join {{ persons }} as persons on episodes.person_id = persons.person_id
    {%- endif %}
    {%- if 'members' in needed or 'census_sections' in needed %}
    inner join {{ members }} as members
        on episodes.person_id = members.person_id and members.census = {{ sql_text(census) }}
    {%- endif %}
    {%- if 'sections' in needed %}
    left join {{ sections }} as sections on episodes.section = sections.section
    {%- endif %}
    {%- if 'census_sections' in needed %}
    left join {{ sections }} as census_sections on members.section = census_sections.section
    {%- endif %}
{%- endmacro %}


{# The names category_1, category_2, ... that stand for some dimensions within a query. #}
{% macro category_columns(dimensions, prefix='') %}
    {% set columns = [] %}
    {% for _ in dimensions %}{% do columns.append(prefix ~ 'category_' ~ loop.index) %}{% endfor %}
    {{ return(columns) }}
{% endmacro %}
