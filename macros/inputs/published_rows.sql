{# One row per cell, or event, of the cubes' published tables. lexiscube.readers has read each
   label. A scale's group runs from <scale> up to <scale>_end, which is 9999 if it is open. #}
{% macro published_rows(kind) -%}
    {%- set files = [] -%}
    {%- if execute is false %}{% do depend_on_sources(kind) %}{% endif -%}
    {%- for source in study().sources if source.kind == kind -%}
        {%- for file in source.files -%}
            {%- do files.append(dict(file, source=source, number=loop.index)) -%}
        {%- endfor -%}
    {%- endfor -%}
    select
        cast(null as varchar) as input,
        cast(null as varchar) as file,
        cast(null as bigint) as file_line,
        cast(null as bigint) as row_id,
        false as is_rejected,
        cast(null as struct(rule varchar, action varchar, detail varchar)[]) as findings,
        false as is_left_out,
        cast(null as decimal(18, 7)) as amount,
        cast(null as varchar) as record_key,
        cast(null as varchar) as sex,
        {%- for scale in ['age', 'period', 'cohort', 'parity'] %}
        cast(null as integer) as {{ scale }},
        cast(null as integer) as {{ scale }}_end,
        {%- endfor %}
        cast(null as integer) as only_shift,
        cast(null as date) as date,
        cast(null as date) as birth_date
    where false
    {%- for file in files %}
    union all by name
    select
        {{ sql_text(file.source.name) }} as input,
        {{ sql_text(file.name) }} as file,
        line as file_line,
        place + {{ loop.index * 10 ** 14 }} as row_id,
        fault is not null as is_rejected,
        case when fault is not null then [{{ finding('malformed_row', 'rejected', '{}', 'fault') }}] end
            as findings,
        {%- for name in ['date', 'birth_date'] if name in file.columns %}
        cast({{ allowed(name, 'date') }} as date) as {{ name }},
        {%- endfor %}
        * exclude (file_number, line, place, fault, date_text, birth_date_text, date, birth_date)
        replace (cast(amount as decimal(18, 7)) as amount)
    from (
        select
            *,
            {%- for name in ['date', 'birth_date'] %}
            {{ parsed(name ~ '_text', 'date', file.columns[name], file.source)
                if name in file.columns else 'null' }} as {{ name }},
            {%- endfor %}
        from {{ file.source.rows }}
        where file_number = {{ file.number }}
    )
    {%- endfor %}
{%- endmacro %}
