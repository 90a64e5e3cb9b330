{# Time is counted in ticks, so that every sum is exact. Any year has 267,180 ticks
   (2 x 365 x 366): a half-day has 366 of them in a common year and 365 in a leap year. #}

{% macro year_ticks() -%}
    267180
{%- endmacro %}


{% macro is_leap(year) -%}
    ({{ year }} % 4 = 0 and ({{ year }} % 100 <> 0 or {{ year }} % 400 = 0))
{%- endmacro %}


{# A moment of a day: `halfdays` is 0 for 00:00, 1 for 12:00 and 2 for 24:00. #}
{% macro tick(date, halfdays) -%}
    cast(
        year({{ date }}) * {{ lexiscube.year_ticks() }}
        + (2 * (dayofyear({{ date }}) - 1) + {{ halfdays }})
        * case when {{ lexiscube.is_leap('year(' ~ date ~ ')') }} then 365 else 366 end
        as int
    )
{%- endmacro %}


{% macro year_of(tick) -%}
    {{ lexiscube.quotient(tick, lexiscube.year_ticks()) }}
{%- endmacro %}


{# A birthday is kept as the days that come before it in a leap year: 0 to 365. #}
{% macro birthday(birth_date) -%}
    cast(
        dayofyear({{ birth_date }}) - 1
        + cast(month({{ birth_date }}) > 2 and not {{ lexiscube.is_leap('year(' ~ birth_date ~ ')') }} as int)
        as int
    )
{%- endmacro %}


{# The ticks from new year to a birthday. In a common year, 29 February falls on 1 March. #}
{% macro ticks_to_leap_birthday(birthday) -%}
    ({{ birthday }} * 730)
{%- endmacro %}

{% macro ticks_to_common_birthday(birthday) -%}
    (({{ birthday }} - cast({{ birthday }} > 59 as int)) * 732)
{%- endmacro %}

{% macro ticks_to_birthday(birthday, year) -%}
    case
        when {{ lexiscube.is_leap(year) }} then {{ lexiscube.ticks_to_leap_birthday(birthday) }}
        else {{ lexiscube.ticks_to_common_birthday(birthday) }}
    end
{%- endmacro %}


{# Completed years at a tick. `cohort` is the year of birth. #}
{% macro age_at(tick, cohort, birthday) -%}
    (
        {{ lexiscube.year_of(tick) }} - {{ cohort }}
        - cast({{ tick }} % {{ lexiscube.year_ticks() }} < {{ lexiscube.ticks_to_birthday(birthday, lexiscube.year_of(tick)) }} as int)
    )
{%- endmacro %}


{# The tick at which someone reaches an age. #}
{% macro tick_at_age(age, cohort, birthday) -%}
    {%- set year = '(' ~ cohort ~ ' + ' ~ age ~ ')' -%}
    (cast({{ year }} as bigint) * {{ lexiscube.year_ticks() }} + {{ lexiscube.ticks_to_birthday(birthday, year) }})
{%- endmacro %}


{# A tick after any window. #}
{% macro last_tick() -%}
    2000000000
{%- endmacro %}
