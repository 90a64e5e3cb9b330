{# A date is read in two steps. `spelt_date` rewrites any spelling as year-month-day, where 0, 00 or
   99 is an unknown month or day. `day_of` and `precision_of` then read that. #}

{# A date known to the month is the 15th, and one known to the year is 1 July. Years run from 1000
   to 6999. #}
{% macro day_of(spelt) -%}
    case when {{ spelt }} >= '1' and {{ spelt }} < '7' then coalesce(
        try_cast({{ spelt }} as date),
        try_cast(case {{ precision_of(spelt) }}
            when 'year' then left({{ spelt }}, 4) || '-07-01'
            when 'month' then regexp_replace({{ spelt }}, '\d+$', '15')
        end as date)
    ) end
{%- endmacro %}


{# 'year' or 'month' for a date known only that far. Null for an exact one. #}
{% macro precision_of(spelt) -%}
    case
        when {{ spelt }} is null or try_cast({{ spelt }} as date) is not null then null
        when regexp_full_match({{ spelt }}, '[1-6]\d{3}-(00?|99)-([0-2]?\d|3[01]|99)') then 'year'
        when regexp_full_match({{ spelt }}, '[1-6]\d{3}-(0?\d|1[0-2])-(00?|99)') then 'month'
    end
{%- endmacro %}


{# A time of day is dropped. The commonest spellings are tried first. #}
{% macro spelt_date(text, column, source) -%}
    {%- set time = '([T ,]+\\d\\d?:\\d\\d.*)?' -%}
    {%- set is_month_first = column.order == 'month_first' -%}
    case
        {%- if source.date_format %}
        {{ counted_date(text, column, source.date_format) if source.date_format.unit
            else formatted_date(text, source.date_format) }}
        {%- endif %}
        when {{ text }} like '____-__-__' then {{ text }}
        {%- if column.order %}
        when {{ text }} like '__/__/____' then right({{ text }}, 4)
            || '-' || {{ text }}[{{ '1:2' if is_month_first else '4:5' }}]
            || '-' || {{ text }}[{{ '4:5' if is_month_first else '1:2' }}]
        {%- endif %}
        when regexp_full_match({{ text }}, '\d{8}(\.0+|[T ][\d:.]+)?')
            then {{ text }}[1:4] || '-' || {{ text }}[5:6] || '-' || {{ text }}[7:8]
        when regexp_full_match({{ text }}, '\d{4}[-/]\d\d?') then replace({{ text }}, '/', '-') || '-00'
        when regexp_full_match({{ text }}, '\d{4}(\.0+)?') then left({{ text }}, 4) || '-00-00'
        when regexp_full_match({{ text }}, '\d{4}[-/.]\d\d?[-/.]\d\d?{{ time }}')
            then regexp_replace({{ text }}, '(\d+).(\d+).(\d+).*', '\1-\2-\3')
        {%- if column.order %}
        when regexp_full_match({{ text }}, '\d\d?[-/. ]+\d\d?[-/. ]+\d{4}{{ time }}') then regexp_replace(
            {{ text }}, '(\d+)\D+(\d+)\D+(\d+).*', '{{ "\\3-\\1-\\2" if is_month_first else "\\3-\\2-\\1" }}'
        )
        {%- endif %}
        when regexp_full_match({{ text }}, '\d\d?[-/]\d{4}')
            then regexp_replace({{ text }}, '(\d+).(\d+)', '\2-\1-00')
        else {{ date_with_month_name(text) }}
    end
{%- endmacro %}


{# The branch for a `date_format` such as %d%m%Y, which lexiscube.readers has turned into a pattern
   with a group for each part. Texts of another shape fall through to the usual spellings. #}
{% macro formatted_date(text, format) -%}
    {%- set pattern, groups = sql_text(format.pattern), format.groups -%}
    {%- set year -%}
        {%- if 'y' in groups -%}
        ({{ format.latest_year }} - ({{ format.latest_year }} + 100
            - cast(regexp_extract({{ text }}, {{ pattern }}, {{ groups.y }}) as integer)) % 100)
        {%- else -%}
        '\{{ groups.Y }}'
        {%- endif -%}
    {%- endset -%}
    {%- set month -%}
        {%- if 'b' in groups -%}
        {{ month_number('regexp_extract(' ~ text ~ ', ' ~ pattern ~ ', ' ~ groups.b ~ ')') }}
        {%- else -%}
        '{{ '\\' ~ groups.m if 'm' in groups else '00' }}'
        {%- endif -%}
    {%- endset -%}
    when regexp_matches({{ text }}, {{ pattern }}) then regexp_replace(
        {{ text }},
        {{ pattern }},
        {{ year }} || '-' || {{ month }} || '-{{ '\\' ~ groups.d if 'd' in groups else '00' }}'
    )
    {%- if format.short_pattern %}
    {#- A numeric column drops both zeros of an unknown day: 32015 is March 2015. #}
    when regexp_matches({{ text }}, {{ sql_text(format.short_pattern) }})
        then regexp_replace({{ text }}, {{ sql_text(format.short_pattern) }}, '\2-\1-00')
    {%- endif %}
{%- endmacro %}


{# The branch for a `date_format` that counts days, months or years. #}
{% macro counted_date(text, column, format) -%}
    {%- set count = number_of(text, column) if format.unit != 'years'
        else "cast(replace(" ~ text ~ ", ',', '.') as double)" -%}
    {%- set whole = 'cast(floor(' ~ count ~ ') as integer)' -%}
    {%- if format.unit == 'years' -%}
        {%- set new_year = 'make_date(' ~ whole ~ ', 1, 1)' -%}
        {#- A day's first instant may have been rounded down, by up to half of the last decimal. #}
        when regexp_full_match({{ text }}, '\d{4}([.,]\d+)?') then cast({{ new_year }} + cast(floor(
            ({{ count }} - {{ whole }}) * dayofyear(make_date({{ whole }}, 12, 31))
            + greatest(1e-6, least(0.25, 183 * pow(0.1, length({{ text }}) - 5)))
        ) as integer) as varchar)
    {%- else -%}
        {%- set day = "date '" ~ format.origin ~ "' + to_" ~ format.unit ~ '(n)' -%}
        {#- Eight digits are a whole date. #}
        when abs({{ count }}) < 1e7 then list_transform([{{ whole }}], lambda n: case
            when n between {{ format.least }} and {{ format.most }}
                then strftime({{ day }}, '%Y-%m-{{ '%d' if format.unit == 'days' else '00' }}')
        end)[1]
    {%- endif -%}
{%- endmacro %}


{# 3 Mar 2005, 03MAR2005, March 3, 2005, 3 de marzo de 2005 or mar-2005. #}
{% macro date_with_month_name(text) -%}
    list_transform(
        [regexp_extract(
            lower({{ text }}),
            '^(?:\pL+, )?(?:(\d\d?)(?:st|nd|rd|th| de)?[-/. ]*)?(\pL{3})\pL*[-/. ]*(?:(\d\d?)(?:st|nd|rd|th)?,? )?(?:del? )?(\d{4})(?:[t ,:]+\d\d?:\d\d.*)?$',
            ['day_before', 'month', 'day_after', 'year']
        )],
        lambda part: part.year || '-' || {{ month_number('part.month') }} || '-'
            || coalesce(nullif(part.day_before, ''), nullif(part.day_after, ''), '00')
    )[1]
{%- endmacro %}


{# The number of a month named in English or Spanish. #}
{% macro month_number(name) -%}
    ((list_position(
        ['jan', 'ene', 'feb', 'feb', 'mar', 'mar', 'apr', 'abr', 'may', 'may', 'jun', 'jun',
        'jul', 'jul', 'aug', 'ago', 'sep', 'set', 'oct', 'oct', 'nov', 'nov', 'dec', 'dic'],
        lower(left({{ name }}, 3))
    ) + 1) // 2)
{%- endmacro %}
