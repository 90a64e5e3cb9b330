-- One row per census record, death bulletin, event and named parent of a birth bulletin.
{{ config(materialized='view') }}
{% set identifiers = identifier_columns() %}
{% set census_digest = row_digest(identifiers + covariates('census_records') + [
    'record_id', 'sex', 'age', 'dwelling_id', 'household_id', 'weight', 'children_ever_born',
    'relationship', 'line', 'marital_status', 'mother_line', 'building_id', 'x', 'y', 'section',
]) %}
{% set births = ref('input_births') %}

with bulletins as (
    select given.*, infants.person_id as infant_id
    from {{ ref('input_deaths') }} as given
    left join {{ ref('unlisted_infants') }} as infants on given.row_id = infants.row_id
),

records as (
    select
        records.input as source,
        records.row_id,
        -1 - 5 * records.row_id as record_key,
        coalesce(records.record_id, records.person_id, {{ census_digest }}) as record_id,
        {{ census_digest }} as digest,
        records.person_id,
        censuses.census_date as date,
        coalesce(records.dwelling_id, records.household_id) as household_id,
        records.age,
        {% for name in identifiers %}
            records.{{ name }},
        {% endfor %}
        nullif(records.sex, 'unknown') as sex
    from {{ ref('input_census_records') }} as records
    inner join {{ ref('censuses') }} as censuses on records.input = censuses.census
    where not records.is_rejected

    {% for source, number, relation, detail, person_id in [
        ('deaths', 2, 'bulletins', 'cause', 'coalesce(person_id, infant_id)'),
        ('events', 5, ref('input_events'), 'event', 'person_id'),
    ] %}
        {% set digest = row_digest(identifiers + ['record_id', 'sex', 'date', detail]) %}
        union all

        select
            '{{ source }}' as source,
            row_id,
            -{{ number }} - 5 * row_id as record_key,
            coalesce(record_id, person_id, {{ digest }}) as record_id,
            {{ digest }} as digest,
            {{ person_id }} as person_id,
            date,
            null as household_id,
            null as age,
            {% for name in identifiers %}
                {{ name }},
            {% endfor %}
            nullif(sex, 'unknown') as sex
        from {{ relation }}
        where not is_rejected
    {% endfor %}

    {% for parent, sex in [('mother', 'female'), ('father', 'male')] %}
            {% set columns = ['record_id', 'birth_id', 'date', parent ~ '_id'] %}
        {% for name in identifiers %}{% do columns.append(parent ~ '_' ~ name) %}{% endfor %}
        union all

        select
            'births.{{ parent }}' as source,
            row_id,
            -{{ 2 + loop.index }} - 5 * row_id as record_key,
            coalesce(record_id, birth_id, {{ row_digest(columns) }}) as record_id,
            {{ row_digest(columns) }} as digest,
            {{ parent }}_id as person_id,
            date,
            null as household_id,
            null as age,
            {% for name in identifiers %}
                {{ parent }}_{{ name }} as {{ name }},
            {% endfor %}
            coalesce(nullif({{ parent }}_sex, 'unknown'), '{{ sex }}') as sex
        from {{ births }}
        where not is_rejected
    {% endfor %}
),

flagged_records as (
    select
        *,
        {{ is_one_to_one() }} as is_one_to_one,
        person_id is null
        and (
            coalesce(document_id, given_name, surname_1, surname_2) is not null
            or birth_date is not null
        ) as needs_linking
    from records
)

select * from flagged_records
-- A bulletin that says nothing of a parent has no record of one.
where is_one_to_one or source = 'events' or needs_linking or person_id is not null
