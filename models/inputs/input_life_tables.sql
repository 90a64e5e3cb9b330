-- One row per age of a life table, as read: rejected rows too.
{{ config(alias='life_tables') }}

with typed_rows as (
    {{ typed_rows(
        'life_tables',
        required={'age': 'age'},
        vital={'lx_children': 'amount', 'lx_women': 'amount'},
    ) }}
)

select
    {{ origin_and_verdict() }},
    age,
    lx_children,
    lx_women
from typed_rows
