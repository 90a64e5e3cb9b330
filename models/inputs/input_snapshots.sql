-- One row per resident and date, as read: rejected rows too.
{{ config(alias='snapshots') }}

with typed_rows as (
    {{ typed_rows(
        'snapshots',
        required={'person_id': 'id', 'birth_date': 'date', 'date': 'date'},
        vital={'death_date': 'open_date'},
        optional={
            'document_id': 'id', 'given_name': 'text', 'surname_1': 'text', 'surname_2': 'text',
            'sex': 'code', 'address': 'text', 'postcode': 'id', 'weight': 'weight',
            'cause': 'word', 'building_id': 'id', 'x': 'number', 'y': 'number', 'section': 'id',
            'household_id': 'id',
        },
    ) }}
),

dated_rows as (
    select
        *,
        -- A list for a year or a month is that of its first day.
        case
            when date_precision = 'year' then make_date(year(date), 1, 1)
            when date_precision = 'month' then make_date(year(date), month(date), 1)
            {% for source in study().sources if source.kind == 'snapshots' %}
            {% for file in source.files if file.date_in_name %}
            when file = {{ sql_text(file.name) }} then date '{{ file.date_in_name }}'
            {% endfor %}
            {% endfor %}
            else date
        end as list_date
    from typed_rows
),

checked_rows as (
    select
        *,
        case
            {{ death_before_birth() }}
            {{ weight_conflicts() }}
        end as conflict
    from dated_rows
)

select
    {{ origin_and_verdict('conflict') }},
    person_id,
    list_date as date,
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
    building_id,
    x,
    y,
    section,
    household_id,
    coalesce(sex, 'unknown') as sex,
    cast(coalesce(weight, 1) as decimal(18, 9)) as weight
    {{ covariate_list('snapshots') }}
from checked_rows
