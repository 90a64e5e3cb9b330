-- One row per area, and any age, sex and period, of a map's counts, as read: rejected rows too.
{{ config(alias='area_counts') }}
{% set covariates = {} %}
{% do add_numeric_covariates(covariates, 'area_counts') %}

with typed_rows as (
    {{ typed_rows(
        'area_counts',
        required={'area_id': 'id', 'observed': 'amount'},
        vital={'expected': 'amount', 'exposure': 'amount', 'age': 'age', 'period': 'whole'},
        optional=dict(covariates, sex='code', x='number', y='number'),
    ) }}
),

checked_rows as (
    select
        *,
        case
            when expected is null and exposure is null then {{ finding(
                'missing_exposure', 'rejected',
                'the row has neither expected events nor an exposure'
            ) }}
        end as conflict
    from typed_rows
)

select
    {{ origin_and_verdict('conflict') }},
    area_id,
    observed,
    expected,
    exposure,
    age,
    period,
    x,
    y,
    {% for name in covariates %}
    {{ name }},
    {% endfor %}
    coalesce(sex, 'unknown') as sex
from checked_rows
