{# `true` or `false`, settled before the model runs. With nothing to link, DuckDB then sees a
   constant and reads none of the persons. `dbt compile` may come before any build. #}
{% macro has_records_to_link() -%}
    {%- set records = ref('link_records') -%}
    {%- set query = 'select 1 from ' ~ records ~ ' where needs_linking limit 1' -%}
    {%- set is_built = execute and load_relation(records) is not none -%}
    {{- 'false' if is_built and not adapter.execute(query, fetch=true)[1].rows else 'true' -}}
{%- endmacro %}


{# A threshold from the `linkage` section of study.yml. #}
{% macro linkage_setting(name) -%}
    {{ study().linkage[name] if execute else 0 }}
{%- endmacro %}


{# The identifiers other than sex, as the inputs name them. #}
{% macro identifier_columns() %}
    {{ return([
        'document_id', 'given_name', 'surname_1', 'surname_2', 'birth_date', 'address', 'postcode',
    ]) }}
{% endmacro %}


{# A digest of what a row says, so that nothing rests on its place in the file. #}
{% macro row_digest(columns) -%}
    md5(concat_ws('|', {{ columns | join(', ') }}))
{%- endmacro %}


{# Whether the dates of a record and of a person, both from link_identities, leave room for a link.
   A census may still list the dead, and list those born while it was being taken. #}
{% macro dates_allow_link(records, persons) -%}
    year({{ persons }}.birth_date)
    between {{ records }}.first_birth_year and {{ records }}.last_birth_year
    and {{ persons }}.birth_date <= {{ records }}.date + 92
    and coalesce({{ persons }}.death_date >= {{ records }}.date - 366, true)
{%- endmacro %}


{# Whether a person can have only one record in a source: a census, or the deaths. #}
{% macro is_one_to_one(source='source') -%}
    {{ source }} not in ('births.mother', 'births.father', 'events')
{%- endmacro %}
