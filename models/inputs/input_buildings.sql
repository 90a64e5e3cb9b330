-- One row per building, as read: rejected rows too.
{{ config(alias='buildings') }}

with typed_rows as (
    {{ typed_rows(
        'buildings',
        required={'building_id': 'id'},
        optional={
            'x': 'number', 'y': 'number', 'section': 'id', 'street': 'id', 'number': 'id',
            'block': 'id', 'settlement': 'id',
        },
    ) }}
)

select
    {{ origin_and_verdict() }},
    building_id,
    x,
    y,
    section,
    street,
    number,
    block,
    settlement
from typed_rows
