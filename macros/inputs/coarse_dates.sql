{# A date known to the month or year has that word in the column <date>_precision; else null. #}

{# Whether `day` is one of those that the coarse `date` may stand for. Never null. #}
{% macro may_be(date, day) -%}
    coalesce(
        {{ date }}_precision is not null
        and year({{ date }}) = year({{ day }})
        and ({{ date }}_precision = 'year' or month({{ date }}) = month({{ day }})),
        false
    )
{%- endmacro %}


{# Whether `first` is before `second` whichever days they stand for. #}
{% macro is_surely_before(first, second) -%}
    ({{ first }} < {{ second }} and not {{ may_be(first, second) }} and not {{ may_be(second, first) }})
{%- endmacro %}


{# A coarse `date`, moved within its month or year to the nearest day that keeps to some bounds. #}
{% macro nearest_day(date, not_before=[], not_after=[]) -%}
    least(
        greatest(
            {{ date }}
            {%- for day in not_before or [date] %}, case when {{ may_be(date, day) }} then {{ day }} end{% endfor %}
        )
        {%- for day in not_after or ['cast(null as date)'] %}, case when {{ may_be(date, day) }} then {{ day }} end{% endfor %}
    )
{%- endmacro %}
