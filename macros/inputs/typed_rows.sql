{# One row per data row in the files of one kind of input.

   `required`, `vital` and `optional` map column names to their types (see values.sql). A row is
   rejected when a required value is missing or unreadable, or a vital one is unreadable. An
   unreadable optional value becomes null and is reported; one listed in `quiet` is not reported.

   Beside each column come <column>_text and <column>_header, as the file has them. Beside
   a date comes <column>_precision: 'month' or 'year' where it is known only that far, else null. #}
{% macro typed_rows(kind, required={}, vital={}, optional={}, quiet=[]) -%}
    {%- set types = dict(required, **dict(vital, **optional)) -%}
    {%- set files = [] -%}
    {%- if execute is false %}{% do depend_on_sources(kind) %}{% endif -%}
    {%- for source in study().sources if source.kind == kind -%}
        {%- for file in source.files -%}
            {%- do files.append(dict(file, source=source)) -%}
        {%- endfor -%}
    {%- endfor -%}
    {%- for file in files %}
    {%- set checks = [('fault is not null', finding('malformed_row', 'rejected', '{}', 'fault'))] -%}
    {%- set faults = ['fault is not null'] -%}
    {%- for name in types if name in file.columns and name not in quiet -%}
        {%- set given = is_given(name ~ '_text', types[name], file.source, file.columns[name]) -%}
        {%- set action = 'repaired' if name in optional else 'rejected' -%}
        {%- set unreadable = name ~ ' is null and ' ~ given -%}
        {%- set said = '{' ~ name ~ '} is not ' ~ expectation(types[name], file.columns[name]) -%}
        {%- do checks.append((unreadable, finding('unreadable_' ~ name, action, said))) -%}
        {%- if name in required -%}
            {%- set missing = name ~ ' is null and fault is null and not (' ~ given ~ ')' -%}
            {%- set said = '{' ~ name ~ '} is missing' -%}
            {%- do checks.append((missing, finding('missing_' ~ name, action, said))) -%}
            {%- do faults.append(name ~ ' is null') -%}
        {%- elif name in vital -%}
            {%- do faults.append(unreadable) -%}
        {%- endif -%}
    {%- endfor %}
    {{ 'union all' if not loop.first }}
    select
        *,
        {{ faults | join(' or ') }} as is_unusable,
        case when {{ checks | map('first') | join(' or ') }} then list_filter(
            [
                {%- for condition, found in checks %}
                case when {{ condition }} then {{ found }} end{{ ',' if not loop.last }}
                {%- endfor %}
            ],
            lambda found: found is not null
        ) end as value_findings
    from ({{ file_values(kind, types, file, loop.index) }})
    {%- else %}
    select
        cast(null as varchar) as input,
        cast(null as varchar) as file,
        cast(null as bigint) as file_line,
        cast(null as bigint) as row_id,
        {%- for name, type in types.items() %}
        cast(null as {{ sql_type(type) }}) as {{ name }},
        cast(null as varchar) as {{ name }}_text,
        cast(null as varchar) as {{ name }}_header,
        {%- endfor %}
        {%- for name, type in types.items() if sql_type(type) == 'date' %}
        cast(null as varchar) as {{ name }}_precision,
        {%- endfor %}
        {%- for name in study().covariates.get(kind, []) %}
        cast(null as varchar) as {{ name }},
        {%- endfor %}
        false as is_unusable,
        cast(null as struct(rule varchar, action varchar, detail varchar)[]) as value_findings
    where false
    {%- endfor %}
{%- endmacro %}


{# The rows of one file, with each value beside its text. #}
{% macro file_values(kind, types, file, file_number) %}
        select * replace (
            {%- for name, type in types.items() %}
            cast({{ allowed(name, type) if name in file.columns else name }} as {{ sql_type(type) }})
                as {{ name }}{{ ',' if not loop.last }}
            {%- endfor %}
        )
        {%- for name, type in types.items() if sql_type(type) == 'date' %},
            {{ precision_of(name) if name in file.columns else 'cast(null as varchar)' }}
                as {{ name }}_precision
        {%- endfor %}
        from (
            select
                *,
                {%- for name, type in types.items() %}
                {{ parsed(name ~ '_text', type, file.columns[name], file.source)
                    if name in file.columns else 'null' }} as {{ name }},
                {%- endfor %}
            from ({{ file_texts(kind, types, file, file_number) }})
        )
{% endmacro %}


{# The rows of one file as trimmed text. lexiscube.readers has staged a copy of it, whose columns
   are c0, c1, ..., then `fault` for a line that could not be split, and `line`. #}
{% macro file_texts(kind, types, file, file_number) %}
            select
                {{ sql_text(file.source.name) }} as input,
                {{ sql_text(file.name) }} as file,
                line as file_line,
                line + {{ file_number * 10 ** 10 }} as row_id,
                fault,
                {%- for name in types %}
                {%- set column = file.columns.get(name) %}
                {{ field_text(column) }} as {{ name }}_text,
                {{ sql_text(column.header if column else none) }} as {{ name }}_header,
                {%- endfor %}
                {%- for name in study().covariates.get(kind, []) %}
                {%- set column = file.covariates.get(name) %}
                {%- if column and column.codes %}
                coalesce({{ code_of(field_text(column), column) }}, {{ field_text(column) }})
                {%- else %}
                {{ field_text(column) }}
                {%- endif %} as {{ name }},
                {%- endfor %}
            from {{ file.rows }}
            where coalesce(
                {%- for position in file.named_positions %}nullif(trim(c{{ position }}), ''), {% endfor -%}
                fault
            ) is not null
{% endmacro %}


{# Add to `types` the further columns of one kind of input that are read as numbers.
   `lexiscube check` runs this without dbt, so it cannot use `return`. #}
{% macro add_numeric_covariates(types, kind) %}
    {% for source in study().sources if source.kind == kind %}
        {% for file in source.files %}
            {% for name in file.columns if name.startswith('cov_') %}
                {% do types.update({name: 'number'}) %}
            {% endfor %}
        {% endfor %}
    {% endfor %}
{% endmacro %}


{% macro field_text(column) -%}
    {{ "nullif(trim(c" ~ column.position ~ "), '')" if column else 'cast(null as varchar)' }}
{%- endmacro %}
