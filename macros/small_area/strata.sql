{# Fertility has no age bands, so its tables name the other keys. #}
{% macro same_stratum(first, second, keys=['sex', 'period', 'age_band']) -%}
    {{ first }}.map = {{ second }}.map
    {%- for key in keys %}
    and {{ first }}.{{ key }} is not distinct from {{ second }}.{{ key }}
    {%- endfor %}
{%- endmacro %}


{# A stratum in a message: 'tumours, female, 2002, from age 65'. #}
{% macro stratum_name(has_bands=true) -%}
    concat_ws(', ', map, sex, period{{ ", 'from age ' || age_band" if has_bands }})
{%- endmacro %}


{# Five groups of equal size within the window `layer`; equal values share a group. #}
{% macro fifth(value) -%}
    case when {{ value }} is not null then cast(
        1 + 5 * (rank() over (layer order by {{ value }} nulls last) - 1)
        // count({{ value }}) over layer as int
    ) end
{%- endmacro %}
