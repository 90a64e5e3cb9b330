-- One row per ordered pair of neighbouring areas, as read: rejected rows too.
{{ config(alias='area_neighbours') }}

with typed_rows as (
    {{ typed_rows(
        'area_neighbours',
        required={'area_id': 'id', 'neighbour_id': 'id'},
    ) }}
)

select
    {{ origin_and_verdict() }},
    area_id,
    neighbour_id
from typed_rows
