-- One row per row read, of every input.
{{ config(materialized='view') }}

{% for kind in every_kind() %}
select
    '{{ kind }}' as kind,
    row_id,
    input,
    file,
    file_line,
    {% if kind in [
        'persons', 'stays', 'snapshots', 'movements', 'deaths', 'events', 'histories',
        'census_records',
    ] %}
    person_id,
    {% elif kind == 'births' %}
    coalesce(mother_id, father_id) as person_id,
    {% else %}
    cast(null as string) as person_id,
    {% endif %}
    is_rejected,
    findings
from {{ ref('input_' ~ kind) }}
{{ 'union all' if not loop.last }}
{% endfor %}
