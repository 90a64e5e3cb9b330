-- One row per death bulletin, as read: rejected rows too.
{{ config(alias='deaths') }}

with typed_rows as (
    {{ typed_rows(
        'deaths',
        required={'date': 'date'},
        optional={
            'person_id': 'id', 'record_id': 'id', 'cause': 'word', 'document_id': 'id',
            'given_name': 'text', 'surname_1': 'text', 'surname_2': 'text', 'birth_date': 'date',
            'sex': 'code', 'address': 'text', 'postcode': 'id',
        },
    ) }}
)

select
    {{ origin_and_verdict() }},
    date,
    date_precision,
    person_id,
    record_id,
    cause,
    document_id,
    given_name,
    surname_1,
    surname_2,
    birth_date,
    birth_date_precision,
    address,
    postcode,
    coalesce(sex, 'unknown') as sex
    {{ covariate_list('deaths') }}
from typed_rows
