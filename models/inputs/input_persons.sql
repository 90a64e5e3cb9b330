-- One row per person, as read: rejected rows too.
{{ config(alias='persons') }}

with typed_rows as (
    {{ typed_rows(
        'persons',
        required={'person_id': 'id', 'birth_date': 'date'},
        vital={'death_date': 'open_date'},
        optional={
            'document_id': 'id', 'given_name': 'text', 'surname_1': 'text', 'surname_2': 'text',
            'sex': 'code', 'address': 'text', 'postcode': 'id', 'weight': 'weight',
            'cause': 'word',
        },
    ) }}
),

checked_rows as (
    select
        *,
        case
            {{ death_before_birth() }}
            {{ weight_conflicts() }}
        end as conflict
    from typed_rows
)

select
    {{ origin_and_verdict('conflict') }},
    person_id,
    birth_date,
    birth_date_precision,
    death_date,
    death_date_precision,
    document_id,
    given_name,
    surname_1,
    surname_2,
    address,
    postcode,
    cause,
    coalesce(sex, 'unknown') as sex,
    cast(coalesce(weight, 1) as decimal(18, 9)) as weight
    {{ covariate_list('persons') }}
from checked_rows
