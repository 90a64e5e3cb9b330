-- One row per registration or removal, as read: rejected rows too.
{{ config(alias='movements') }}

with typed_rows as (
    {{ typed_rows(
        'movements',
        required={'person_id': 'id', 'date': 'date', 'kind': 'code'},
        optional={
            'building_id': 'id', 'x': 'number', 'y': 'number', 'section': 'id',
            'household_id': 'id',
        },
    ) }}
)

select
    {{ origin_and_verdict() }},
    person_id,
    date,
    date_precision,
    kind,
    building_id,
    x,
    y,
    section,
    household_id
from typed_rows
