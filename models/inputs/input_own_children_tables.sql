-- One row per mother's age and child's age, as read: rejected rows too.
{{ config(alias='own_children_tables') }}

with typed_rows as (
    {{ typed_rows(
        'own_children_tables',
        required={'child_age': 'age', 'n_children': 'amount'},
        vital={'mother_age': 'age', 'n_women': 'amount'},
    ) }}
),

checked_rows as (
    select
        *,
        case
            when mother_age is not null and n_women is null then {{ finding(
                'missing_n_women', 'rejected', '{n_women} is missing at {mother_age}'
            ) }}
        end as conflict
    from typed_rows
)

select
    {{ origin_and_verdict('conflict') }},
    child_age,
    n_children,
    mother_age,
    n_women
from checked_rows
