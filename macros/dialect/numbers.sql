{# The whole part of a division of integers that are not negative. #}
{% macro quotient(dividend, divisor) -%}
    {{ adapter.dispatch('quotient', 'lexiscube')(dividend, divisor) }}
{%- endmacro %}

{% macro default__quotient(dividend, divisor) -%}
    ({{ dividend }} // {{ divisor }})
{%- endmacro %}

{% macro spark__quotient(dividend, divisor) -%}
    cast({{ dividend }} div {{ divisor }} as int)
{%- endmacro %}


{# A number in [0, 1) that depends on the study's seed and a text alone: not on row order,
   threads or the engine. #}
{% macro draw(key) -%}
    {%- set digits = "substr(md5('" ~ lexiscube.study().seed ~ ":' || " ~ key ~ "), 1, 13)" -%}
    ({{ adapter.dispatch('from_hex', 'lexiscube')(digits) }} / 4503599627370496e0)
{%- endmacro %}

{% macro default__from_hex(digits) -%}
    cast('0x' || {{ digits }} as bigint)
{%- endmacro %}

{% macro spark__from_hex(digits) -%}
    cast(conv({{ digits }}, 16, 10) as bigint)
{%- endmacro %}
