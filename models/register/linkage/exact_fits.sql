-- One row per record and person who agree on the full name and the birth date, or on the document
-- and one more identifier. A pair that does both has two rows.
{{ config(materialized='view') }}
{% set identities = ref('link_identities') %}

with names_and_dates as not materialized (
    select
        identity_key,
        source,
        document_id,
        -- Run together, so that two surnames may stand in one column.
        concat(birth_digits, given_name, surname_1, surname_2) as name_and_date
    from {{ identities }}
    where
        birth_digits is not null
        and given_name is not null
        and coalesce(surname_1, surname_2) is not null
),

-- A filler such as 99999999 would pair every record that bears it with every such person.
filler_documents as (
    select document_id
    from {{ identities }}
    where source is null
    group by document_id
    having count(*) > {{ linkage_setting('max_block_size') }}
),

filler_names as (
    select name_and_date
    from names_and_dates
    where source is null
    group by name_and_date
    having count(*) > {{ linkage_setting('max_block_size') }}
),

-- A filler is blanked, where a filter might be planned after the join that it is meant to spare.
named_persons as (
    select
        names_and_dates.identity_key,
        names_and_dates.document_id,
        nullif(names_and_dates.name_and_date, filler_names.name_and_date) as name_and_date
    from names_and_dates
    left join filler_names on names_and_dates.name_and_date = filler_names.name_and_date
    where names_and_dates.source is null
),

documented_persons as (
    select
        identities.* exclude (document_id),
        nullif(identities.document_id, filler_documents.document_id) as document_id
    from {{ identities }} as identities
    left join filler_documents on identities.document_id = filler_documents.document_id
    where identities.source is null and identities.document_id is not null
)

select
    records.source,
    records.identity_key as record_key,
    persons.identity_key as person_key
from named_persons as persons
inner join names_and_dates as records on persons.name_and_date = records.name_and_date
where
    records.source is not null
    -- Two people can share a name and a birth date; their documents tell them apart.
    and case
        when records.document_id != persons.document_id
            then levenshtein(records.document_id, persons.document_id) <= 2
        else true
    end

union all

select
    records.source,
    records.identity_key as record_key,
    persons.identity_key as person_key
from documented_persons as persons
inner join {{ identities }} as records on persons.document_id = records.document_id
where
    records.source is not null
    and case
        when records.birth_date = persons.birth_date then true
        -- A child listed under a parent's document shares a surname, an address, perhaps a name.
        when
            abs(year(records.birth_date) - year(persons.birth_date)) >= 14
            and records.birth_digits[5:] != persons.birth_digits[5:]
            then false
        when records.given_name = persons.given_name then true
        when records.given_name != persons.given_name and records.birth_date != persons.birth_date
            then false
        else
            records.surname_1 = persons.surname_1 or records.surname_2 = persons.surname_2
            or records.address = persons.address or records.postcode = persons.postcode
    end
