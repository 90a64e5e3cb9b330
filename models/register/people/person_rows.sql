-- One row per person that an input describes: in persons, else in snapshots, else on an infant's
-- death bulletin. `row_id` is unique across the three, and `given_row_id` is that of the input.
{{ config(materialized='view') }}
{% set names = ['document_id', 'given_name', 'surname_1', 'surname_2', 'address', 'postcode'] %}
{% set life = ['death_date', 'death_date_precision', 'cause'] %}
{% set shared = 'person_id, sex, birth_date, birth_date_precision' %}

with registered as (
    select given.*
    from {{ ref('input_persons') }} as given
    left join {{ ref('repeated_persons') }} as repeats on given.row_id = repeats.row_id
    where not given.is_rejected and repeats.row_id is null
)

select
    'persons' as kind, row_id, row_id as given_row_id, {{ shared }}, weight,
    {{ (names + life) | join(', ') }} {{ covariate_list('persons') }}
from registered

{% set listed, infants = ref('snapshot_persons'), ref('unlisted_infants') %}
{% if study().inputs.snapshots %}
union all

select
    'snapshots' as kind, row_id + {{ 10 ** 15 }} as row_id, row_id as given_row_id, {{ shared }},
    weight, {{ (names + life) | join(', ') }} {{ covariate_list('persons', 'null as COLUMN') }}
from {{ listed }} as listed
where not exists (select 1 from registered where registered.person_id = listed.person_id)

union all

select
    'deaths' as kind, row_id + {{ 2 * 10 ** 15 }} as row_id, row_id as given_row_id, {{ shared }},
    1 as weight
    {% for column in names + life %}, null as {{ column }}{% endfor %}
    {{ covariate_list('persons', 'null as COLUMN') }}
from {{ infants }} as infants
where not exists (select 1 from registered where registered.person_id = infants.person_id)
qualify row_number() over (partition by person_id order by birth_date, sex, infants.row_id) = 1
{% endif %}
