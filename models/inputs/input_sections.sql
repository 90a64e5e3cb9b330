-- One row per census section, as read: rejected rows too.
{{ config(alias='sections') }}

with typed_rows as (
    {{ typed_rows(
        'sections',
        required={'section': 'id'},
    ) }}
)

select
    {{ origin_and_verdict() }},
    section
    {{ covariate_list('sections') }}
from typed_rows
