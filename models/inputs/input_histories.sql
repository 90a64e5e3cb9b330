-- One row per change of a person's covariates, as read: rejected rows too.
{{ config(alias='histories') }}

with typed_rows as (
    {{ typed_rows('histories', required={'person_id': 'id', 'date': 'date'}) }}
)

select
    {{ origin_and_verdict() }},
    person_id,
    date,
    date_precision
    {{ covariate_list('histories') }}
from typed_rows
