-- One row per delivery or child, as read: rejected rows too.
{{ config(alias='births') }}

with typed_rows as (
    {{ typed_rows(
        'births',
        required={'date': 'date'},
        optional={
            'birth_id': 'id', 'record_id': 'id', 'mother_id': 'id', 'father_id': 'id',
            'n_live_born': 'whole', 'mother_previous_children': 'children',
            'father_previous_children': 'children', 'mother_document_id': 'id',
            'mother_given_name': 'text', 'mother_surname_1': 'text', 'mother_surname_2': 'text',
            'mother_birth_date': 'date', 'mother_sex': 'code', 'mother_address': 'text',
            'mother_postcode': 'id', 'father_document_id': 'id', 'father_given_name': 'text',
            'father_surname_1': 'text', 'father_surname_2': 'text', 'father_birth_date': 'date',
            'father_sex': 'code', 'father_address': 'text', 'father_postcode': 'id',
        },
    ) }}
),

checked_rows as (
    select
        *,
        case
            when n_live_born not between 0 and 9 then {{ finding(
                'impossible_n_live_born', 'rejected', '{n_live_born} is not from 0 to 9'
            ) }}
        end as conflict
    from typed_rows
)

select
    {{ origin_and_verdict('conflict') }},
    date,
    date_precision,
    birth_id,
    record_id,
    mother_id,
    father_id,
    mother_previous_children,
    father_previous_children,
    mother_document_id,
    mother_given_name,
    mother_surname_1,
    mother_surname_2,
    mother_birth_date,
    mother_address,
    mother_postcode,
    father_document_id,
    father_given_name,
    father_surname_1,
    father_surname_2,
    father_birth_date,
    father_address,
    father_postcode,
    coalesce(n_live_born, 1) as n_live_born,
    coalesce(mother_sex, 'unknown') as mother_sex,
    coalesce(father_sex, 'unknown') as father_sex
    {{ covariate_list('births') }}
from checked_rows
