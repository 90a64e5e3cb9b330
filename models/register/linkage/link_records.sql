-- One row per census record, death bulletin and named parent of a birth bulletin.
{{ config(materialized='view') }}
{% set identifiers = [
    'document_id', 'given_name', 'surname_1', 'surname_2', 'birth_date', 'address', 'postcode'
] %}
{% set births = ref('input_births') %}

with records as (
    select
        records.input as source,
        records.row_id,
        -1 - 4 * records.row_id as record_key,
        coalesce(records.record_id, records.person_id) as own_id,
        records.person_id,
        censuses.census_date as date,
        coalesce(records.dwelling_id, records.household_id) as household,
        records.age,
        nullif(records.sex, 'unknown') as sex,
        {% for name in identifiers %}records.{{ name }}, {% endfor %}
        concat_ws(
            '|', records.weight, records.relationship, records.children_ever_born
            {{ covariate_list('census_records', 'records.COLUMN') }}
        ) as contents
    from {{ ref('input_census_records') }} as records
    inner join {{ ref('censuses') }} as censuses on records.input = censuses.census
    where not records.is_rejected

    union all

    select
        'deaths' as source,
        row_id,
        -2 - 4 * row_id as record_key,
        coalesce(record_id, person_id) as own_id,
        person_id,
        date,
        null as household,
        null as age,
        nullif(sex, 'unknown') as sex,
        {% for name in identifiers %}{{ name }}, {% endfor %}
        cause as contents
    from {{ ref('input_deaths') }}
    where not is_rejected

    {% for parent, sex in [('mother', 'female'), ('father', 'male')] %}
    union all

    select
        'births.{{ parent }}' as source,
        row_id,
        -{{ 2 + loop.index }} - 4 * row_id as record_key,
        coalesce(record_id, birth_id) as own_id,
        {{ parent }}_id as person_id,
        date,
        null as household,
        null as age,
        coalesce(nullif({{ parent }}_sex, 'unknown'), '{{ sex }}') as sex,
        {% for name in identifiers %}{{ parent }}_{{ name }}, {% endfor %}
        concat_ws('|', n_live_born, {{ parent }}_previous_children) as contents
    from {{ births }}
    where not is_rejected and coalesce(
        {{ parent }}_id, {{ parent }}_document_id, {{ parent }}_given_name,
        {{ parent }}_surname_1, {{ parent }}_surname_2, cast({{ parent }}_birth_date as string)
    ) is not null
    {% endfor %}
)

select
    * exclude (contents),
    source not in ('births.mother', 'births.father') as is_one_to_one,
    -- What the row says, so that no choice between records rests on their order in the file.
    md5(concat_ws(
        '|', own_id, person_id, date, household, age, sex, {{ identifiers | join(', ') }}, contents
    )) as fingerprint
from records
