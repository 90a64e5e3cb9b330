{# How text becomes a value of each type. Every expression gives null for what it cannot read.

   id        text; a whole number saved as a float gets its digits back
   text      as it stands
   word      text, where NA and its like mean missing
   code      one of our codes
   date      see dates.sql; open_date also takes the year 9999 for "not yet"
   number    any finite number; amount is one that is not negative
   weight    a number with nine decimals, so that sums do not depend on their order
   whole     an integer; children is one from 0 to 69, which leaves out 98 and 99 for "unknown"
   age       completed years, from 0 to 130; lexiscube.readers has read labels such as 3/12 #}

{% macro sql_type(type) -%}
    {{ {
        'date': 'date', 'open_date': 'date', 'number': 'double', 'amount': 'double',
        'weight': 'decimal(18, 9)', 'whole': 'integer', 'children': 'integer', 'age': 'integer',
    }.get(type, 'varchar') }}
{%- endmacro %}


{# Ends the sentence 'FNAC "1801-02-30" is not ...'. #}
{% macro expectation(type, column) -%}
    {%- set date = 'a date' ~ {
        'day_first': ' with the day first', 'month_first': ' with the month first',
    }.get(column.get('order'), '') -%}
    {{ {
        'id': 'whole: it was saved as a number, which lost digits', 'code': 'a known code',
        'date': date, 'open_date': date, 'number': 'a number', 'amount': 'a number of 0 or more',
        'weight': 'a number under a billion', 'whole': 'a whole number',
        'children': 'a number of children', 'age': 'an age',
    }.get(type, 'text') }}
{%- endmacro %}


{# The first step: what the text spells. #}
{% macro parsed(text, type, column, source) -%}
    {%- if type == 'id' -%}
        {{ id_of(text) }}
    {%- elif type == 'text' -%}
        {{ text }}
    {%- elif type == 'word' -%}
        case when {{ is_given(text, type, source) }} then {{ text }} end
    {%- elif type == 'code' -%}
        {{ code_of(text, column) }}
    {%- elif type in ('date', 'open_date') -%}
        {{ spelt_date(text, column, source) }}
    {%- elif column.get('numbers') -%}
        case {{ text }}
            {%- for label, number in column.numbers.items() %}
            when {{ sql_text(label) }} then {{ number }}
            {%- endfor %}
            else {{ number_of(text, column) }}
        end
    {%- else -%}
        {{ number_of(text, column) }}
    {%- endif -%}
{%- endmacro %}


{# The second step: that value, if its type allows it. #}
{% macro allowed(value, type) -%}
    {%- set date = day_of('@') -%}
    {{ {
        'date': date,
        'open_date': date,
        'number': 'case when abs(@) < 1e15 then @ end',
        'amount': 'case when @ >= 0 and @ < 1e15 then @ end',
        'weight': 'try_cast(@ as decimal(18, 9))',
        'whole': 'case when @ = floor(@) and abs(@) < 1e9 then @ end',
        'children': 'case when @ = floor(@) and @ between 0 and 69 then @ end',
        'age': 'case when @ >= 0 and @ < 131 then floor(@) end',
    }.get(type, '@').replace('@', value) }}
{%- endmacro %}


{# Whether the text means to give a value. Never null. #}
{% macro is_given(text, type, source, column={}) -%}
    {{ text }} is not null
    {%- if column.get('unknown') %} and {{ text }} not in ({{ sql_texts(column.unknown) }})
    {%- endif %}
    {%- if type not in ('id', 'text') %} and lower({{ text }}) not in ({{ sql_texts(source.missing) }})
    {%- endif %}
    {%- if type in ('date', 'open_date') %} and not regexp_full_match({{ text }}, '0000?[-/.0: ]*|00?[-/.][-/.0: ]*|[-/. ]+|9{8}|9999[-/.]99[-/.]99|99[-/.]99[-/.]9999')
    {%- endif %}
    {%- if type == 'open_date' %} and not regexp_full_match(
        {{ text }},
        '(9999([-/.]?(12|99)([-/.]?(31|99))?)?|(31[-/. ]?(12|\pL+)|12[-/. ]?31|99[-/.]99)[-/. ]?9999|2958465|infinity)([.,]0+|[T ].*)?'
    )
    {%- endif %}
{%- endmacro %}


{# R writes 100000 as 1e+05 and loses nothing. A spreadsheet's 1.23457E+11 has lost digits. #}
{% macro id_of(text) -%}
    case
        when not contains({{ text }}, '+') and not ends_with({{ text }}, '.0') then {{ text }}
        when regexp_full_match({{ text }}, '\d+\.0') then {{ text }}[:-3]
        when regexp_full_match({{ text }}, '\d(\.\d+)?e\+(0\d|1[0-4])')
            then cast(cast(cast({{ text }} as double) as bigint) as varchar)
        when not regexp_full_match({{ text }}, '\d([.,]\d+)?[eE]\+\d\d') then {{ text }}
    end
{%- endmacro %}


{# lexiscube.readers has matched each of the file's spellings with its code. #}
{% macro code_of(text, column) -%}
    {%- if column.codes -%}
    case {{ text }}
        {%- for theirs, ours in column.codes.items() %}
        when {{ sql_text(theirs) }} then {{ sql_text(ours) }}
        {%- endfor %}
    end
    {%- else -%}
    null
    {%- endif -%}
{%- endmacro %}


{# A bare cast would take 0x10, 1_000 and inf. Only 1.234 and 1,234 need the file's decimal mark. #}
{% macro number_of(text, column) -%}
    {%- set thousands = ',' if column.decimal_mark == '.' else '.' -%}
    try_cast(case
        when regexp_full_match({{ text }}, '[-+]?[1-9]\d{0,2}([{{ thousands }}]\d{3})+')
            then replace({{ text }}, '{{ thousands }}', '')
        when regexp_full_match({{ text }}, '[-+]?\d*[.,]?\d*([eE][-+]?\d+)?')
            then replace({{ text }}, ',', '.')
        when regexp_full_match({{ text }}, '[-+]?\d{1,3}([,''\pZ]\d{3})+(\.\d*)?')
            then regexp_replace({{ text }}, '[,''\pZ]', '', 'g')
        when regexp_full_match({{ text }}, '[-+]?\d{1,3}([.''\pZ]\d{3})+(,\d*)?')
            then replace(regexp_replace({{ text }}, '[.''\pZ]', '', 'g'), ',', '.')
        when regexp_full_match({{ text }}, '\x{2212}\d*[.,]?\d*')
            then '-' || replace({{ text }}[2:], ',', '.')
    end as double)
{%- endmacro %}
