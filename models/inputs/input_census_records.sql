-- One row per person counted in a census, as read: rejected rows too.
{{ config(alias='census_records') }}

with typed_rows as (
    {{ typed_rows(
        'census_records',
        optional={
            'person_id': 'id', 'record_id': 'id', 'dwelling_id': 'id', 'household_id': 'id',
            'children_ever_born': 'children', 'age': 'age', 'relationship': 'code',
            'line': 'whole', 'marital_status': 'code', 'mother_line': 'whole', 'weight': 'weight',
            'document_id': 'id', 'given_name': 'text', 'surname_1': 'text', 'surname_2': 'text',
            'birth_date': 'date', 'sex': 'code', 'address': 'text', 'postcode': 'id',
            'building_id': 'id', 'x': 'number', 'y': 'number', 'section': 'id',
        },
        quiet=['relationship', 'marital_status'],
    ) }}
),

checked_rows as (
    select
        *,
        case
            {{ weight_conflicts() }}
        end as conflict
    from typed_rows
)

select
    {{ origin_and_verdict('conflict') }},
    person_id,
    record_id,
    dwelling_id,
    household_id,
    children_ever_born,
    age,
    relationship,
    line,
    marital_status,
    mother_line,
    document_id,
    given_name,
    surname_1,
    surname_2,
    birth_date,
    birth_date_precision,
    address,
    postcode,
    building_id,
    x,
    y,
    section,
    cast(coalesce(weight, 1) as decimal(18, 9)) as weight,
    coalesce(sex, 'unknown') as sex
    {{ covariate_list('census_records') }}
from checked_rows
