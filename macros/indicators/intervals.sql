{# 95% intervals. `side` is -1 for the lower bound and 1 for the upper. #}

{% macro normal_quantile(side) -%}
    ({{ side }} * 1.959963984540054e0)
{%- endmacro %}


{% macro normal_bound(estimate, variance, side) -%}
    ({{ estimate }} + {{ lexiscube.normal_quantile(side) }} * sqrt({{ variance }}))
{%- endmacro %}


{# Fay and Feuer's gamma interval for a weighted sum of counts, which holds with few events or
   none. `largest_step` is the most that one more event could add to the sum. #}
{% macro gamma_bound(estimate, variance, largest_step, side) -%}
    {%- set step = largest_step if side > 0 else 0 -%}
    {%- set mean = '(' ~ estimate ~ ' + ' ~ step ~ ')' -%}
    {%- set spread = 'sqrt(' ~ variance ~ ' + pow(' ~ step ~ ', 2)) / (3 * ' ~ mean ~ ')' -%}
    {#- Wilson and Hilferty: the cube root of a gamma variable is nearly normal. -#}
    case
        when {{ mean }} = 0 then 0
        else {{ mean }} * pow(
            greatest(0, 1 - pow({{ spread }}, 2) + {{ lexiscube.normal_quantile(side) }} * {{ spread }}), 3
        )
    end
{%- endmacro %}
