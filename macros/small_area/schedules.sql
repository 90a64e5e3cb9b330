{# A list with a value's sum in each age group, from rows called `counts`. #}
{% macro sums_by_age(value, breaks) -%}
    [
        {%- for age in breaks[:-1] %}
        {{ lexiscube.stable_sum('if(counts.age = %d, %s, 0)' % (age, value)) }}{{ ',' if not loop.last }}
        {%- endfor %}
    ]
{%- endmacro %}


{# The sum of a list of rates, each times its group's width and, if asked, its midpoint. #}
{% macro sum_over_ages(rates, breaks, times_age=false) -%}
    (
        {%- for start in breaks[:-1] %}
        {%- set end = breaks[loop.index] %}
        {{ '+' if not loop.first }} {{ (end - start) * ((start + end) / 2 if times_age else 1) }}
        * {{ rates }}[{{ loop.index }}]
        {%- endfor %}
    )
{%- endmacro %}
