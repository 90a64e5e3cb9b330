{# The window's first day, or that of the first snapshot: nothing is known of the time before it. #}
{% macro first_day_observed() -%}
    {%- set snapshots = ref('snapshot_dates') -%}
    {%- if study().inputs.snapshots -%}
        greatest({{ window_date('start') }}, (select min(date) from {{ snapshots }}))
    {%- else -%}
        {{ window_date('start') }}
    {%- endif -%}
{%- endmacro %}
