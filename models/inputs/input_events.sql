-- One row per event of the user's own, as read: rejected rows too.
{{ config(alias='events') }}

with typed_rows as (
    {{ typed_rows(
        'events',
        required={'date': 'date', 'event': 'text'},
        optional={
            'person_id': 'id', 'record_id': 'id', 'document_id': 'id', 'given_name': 'text',
            'surname_1': 'text', 'surname_2': 'text', 'birth_date': 'date', 'sex': 'code',
            'address': 'text', 'postcode': 'id',
        },
    ) }}
),

-- Read as a covariate, the name has its value labels and the study's `codes`.
named_rows as (
    select
        *,
        lower(trim({{ 'cov_event' if study().covariates.get('events') else 'event' }}))
            as event_name,
        case
            when event_name in ('birth', 'born', 'death', 'entry', 'exit', 'change')
                then {{ finding(
                'reserved_event', 'rejected',
                '{event} is an event of the register itself: rename it, or leave it out by `where`',
            ) }}
        end as conflict
    from typed_rows
)

select
    {{ origin_and_verdict('conflict') }},
    date,
    date_precision,
    event_name as event,
    person_id,
    record_id,
    document_id,
    given_name,
    surname_1,
    surname_2,
    birth_date,
    address,
    postcode,
    coalesce(sex, 'unknown') as sex
    {{ covariate_list('events') }}
from named_rows
