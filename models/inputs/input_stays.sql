-- One row per spell of residence, as read: rejected rows too.
{{ config(alias='stays') }}

with typed_rows as (
    {{ typed_rows(
        'stays',
        required={'person_id': 'id', 'start_date': 'date'},
        vital={'end_date': 'open_date', 'birth_date': 'date', 'death_date': 'open_date'},
        optional={
            'end_reason': 'code', 'sex': 'code', 'weight': 'weight', 'cause': 'word',
            'building_id': 'id', 'x': 'number', 'y': 'number', 'section': 'id',
        },
    ) }}
),

checked_rows as (
    select
        *,
        case
            when {{ is_surely_before('end_date', 'start_date') }} then {{ finding(
                'end_before_start', 'rejected', '{end_date} is before {start_date}'
            ) }}
            {{ death_before_birth() }}
            when end_reason = 'death' and end_date is null and death_date is null then {{ finding(
                'undated_death', 'rejected', '{end_reason} is a death with no date'
            ) }}
            {{ weight_conflicts() }}
        end as conflict
    from typed_rows
)

select
    {{ origin_and_verdict('conflict') }},
    person_id,
    start_date,
    start_date_precision,
    end_date,
    end_date_precision,
    birth_date,
    birth_date_precision,
    death_date,
    death_date_precision,
    cause,
    building_id,
    x,
    y,
    section,
    coalesce(end_reason, 'censored') as end_reason,
    coalesce(sex, 'unknown') as sex,
    cast(coalesce(weight, 1) as decimal(18, 9)) as weight
    {{ covariate_list('stays') }}
from checked_rows
