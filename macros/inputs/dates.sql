{# The date that a text spells, or null. A time of day is dropped. A date known to the month is the
   15th, and one known to the year is 1 July. The commonest spellings are tried first. #}
{% macro date_of(text, column, source) -%}
    {%- set time = '([T ,]+\\d\\d?:\\d\\d.*)?' -%}
    {%- set day_and_month = '%m/%d' if column.order == 'month_first' else '%d/%m' -%}
    case
        {%- if source.date_format %}
        {{ formatted_date(text, source) }}
        {%- endif %}
        when {{ text }} like '____-__-__' then try_cast({{ text }} as date)
        {%- if column.order %}
        when {{ text }} like '__/__/____' or {{ text }} like '_/__/____'
            or {{ text }} like '__/_/____' or {{ text }} like '_/_/____'
            then cast(try_strptime({{ text }}, '{{ day_and_month }}/%Y') as date)
        {%- endif %}
        when regexp_full_match({{ text }}, '\d{8}(\.0+|[T ][\d:.]+)?')
            then cast(try_strptime(left({{ text }}, 8), '%Y%m%d') as date)
        when regexp_full_match({{ text }}, '\d{4}[-/]\d\d?') then try_cast(
            replace({{ text }}, '/', '-') || '-15' as date
        )
        when regexp_full_match({{ text }}, '\d{4}(\.0+)?')
            then try_cast(left({{ text }}, 4) || '-07-01' as date)
        when regexp_full_match({{ text }}, '\d{4}[-/.]\d\d?[-/.]\d\d?{{ time }}') then try_cast(
            regexp_replace({{ text }}, '(\d+).(\d+).(\d+).*', '\1-\2-\3') as date
        )
        {%- if column.order %}
        when regexp_full_match({{ text }}, '\d\d?[-/. ]+\d\d?[-/. ]+\d{4}{{ time }}') then cast(
            try_strptime(
                regexp_replace({{ text }}, '(\d+)\D+(\d+)\D+(\d+).*', '\1/\2/\3'),
                '{{ day_and_month }}/%Y'
            ) as date
        )
        {%- endif %}
        when regexp_full_match({{ text }}, '\d\d?[-/]\d{4}') then try_cast(
            regexp_replace({{ text }}, '(\d+).(\d+)', '\2-\1-15') as date
        )
        else {{ date_with_month_name(text) }}
    end
{%- endmacro %}


{# The branches for the study's `date_format`. Texts of another shape fall through to the rest. #}
{% macro formatted_date(text, source) -%}
    {%- set format = source.date_format -%}
    {%- if format == 'spreadsheet' -%}
        {#- Spreadsheets hold a 29 February 1900, so their counts are right only after it. #}
        when regexp_full_match({{ text }}, '\d{1,5}([.,]\d+)?') then date '1899-12-30' + nullif(
            greatest(cast(regexp_extract({{ text }}, '\d+') as integer), 60), 60
        )
    {%- else -%}
        {%- set has_month = '%m' in format or '%b' in format or '%B' in format -%}
        {%- set rest = ('', '') if '%d' in format
            else (' 15', ' %d') if has_month else (' 7 1', ' %m %d') -%}
        {%- set moment -%}
            try_strptime({{ text }} || '{{ rest[0] }}', {{ sql_text(format ~ rest[1]) }})
        {%- endset -%}
        when regexp_full_match({{ text }}, {{ sql_text(source.date_pattern) }}) then
        {%- if '%y' in format %} try(make_date(
            {{ source.latest_year }} - ({{ source.latest_year }} + 1000 - year({{ moment }}) % 100) % 100,
            month({{ moment }}),
            day({{ moment }})
        ))
        {%- else %} cast({{ moment }} as date)
        {%- endif -%}
    {%- endif -%}
{%- endmacro %}


{# 3 Mar 2005, 03MAR2005, March 3, 2005, 3 de marzo de 2005 or mar-2005. #}
{% macro date_with_month_name(text) -%}
    try_cast(list_transform(
        [regexp_extract(
            lower({{ text }}),
            '^(?:\pL+, )?(?:(\d\d?)(?:st|nd|rd|th| de)?[-/. ]*)?(\pL{3})\pL*[-/. ]*(?:(\d\d?)(?:st|nd|rd|th)?,? )?(?:del? )?(\d{4})(?:[t ,:]+\d\d?:\d\d.*)?$',
            ['day_before', 'month', 'day_after', 'year']
        )],
        lambda part: part.year || '-' || ((list_position(
            ['jan', 'ene', 'feb', 'feb', 'mar', 'mar', 'apr', 'abr', 'may', 'may', 'jun', 'jun',
            'jul', 'jul', 'aug', 'ago', 'sep', 'set', 'oct', 'oct', 'nov', 'nov', 'dec', 'dic'],
            part.month
        ) + 1) // 2) || '-' || coalesce(nullif(part.day_before, ''), nullif(part.day_after, ''), '15')
    )[1] as date)
{%- endmacro %}
