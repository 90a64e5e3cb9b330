{# The order of a person's movements. On one day it is entry or move, death, exit. #}
{% macro movement_order(relation) -%}
    {{ relation }}.date, {{ relation }}.is_arrival desc, {{ relation }}.is_left_at_once desc nulls last,
    {{ relation }}.kind, {{ relation }}.place nulls first, {{ relation }}.row_id
{%- endmacro %}


{# Half the distance between two days after the first, rounded down. #}
{% macro middle_day(first, last) -%}
    {{ add_days(first, quotient(days_between(first, last), 2)) }}
{%- endmacro %}


{# The last day on which another stay carries this one on: that of its end or, unless the person
   left or died, the next. #}
{% macro last_day_to_carry_on() -%}
    {{ add_days('end_date', "coalesce(end_reason, '') not in ('exit', 'death')") }}
{%- endmacro %}
