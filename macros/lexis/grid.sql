{# INSPIRE's long code of the grid cell that holds a point, from its lower-left corner. #}
{% macro cell_code(size, x, y) -%}
    {%- set crs = lexiscube.study().crs -%}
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


{# One coordinate of that corner. Sums go by the corner, since a code is dear to make for every row. #}
{% macro cell_corner(size, coordinate, other) -%}
    case when {{ other }} is not null then floor({{ coordinate }} / {{ size }}) * {{ size }} end
{%- endmacro %}
