-- One row per record that only one person fits: by the document and one more identifier, or by
-- the full name and the birth date.
{% set identities = ref('link_identities') %}

with keyed as not materialized (
    select identity_key, source, 'document ' || document_id as exact_key
    from {{ identities }}
    where document_id is not null

    union all

    select identity_key, source, concat(birth_digits, given_name, surname_1, surname_2) as exact_key
    from {{ identities }}
    where
        birth_digits is not null
        and given_name is not null
        and coalesce(surname_1, surname_2) is not null
),

-- A filler such as 99999999 would pair every record that bears it with every such person.
fillers as (
    select exact_key
    from keyed
    where source is null
    group by exact_key
    having count(*) > {{ linkage_setting('max_block_size') }}
),

shared_keys as (
    select
        records.identity_key as record_key,
        persons.identity_key as person_key,
        bool_or(starts_with(records.exact_key, 'document ')) as is_same_document,
        bool_or(not starts_with(records.exact_key, 'document ')) as is_same_name_and_date
    from keyed as records
    inner join keyed as persons on records.exact_key = persons.exact_key
    where
        records.source is not null
        and persons.source is null
        and persons.exact_key not in (select fillers.exact_key from fillers)
    group by records.identity_key, persons.identity_key
),

fits as (
    select
        records.source,
        records.is_one_to_one,
        records.draw,
        shared_keys.record_key,
        shared_keys.person_key,
        list_count([
            nullif(records.document_id = persons.document_id, false),
            nullif(records.given_name = persons.given_name, false),
            nullif(records.birth_date = persons.birth_date, false),
            nullif(records.address = persons.address, false),
            nullif(records.death_date = persons.death_date, false)
        ]) as n_agreements
    from shared_keys
    inner join {{ identities }} as records on shared_keys.record_key = records.identity_key
    inner join {{ identities }} as persons on shared_keys.person_key = persons.identity_key
    where case
        when shared_keys.is_same_name_and_date
            -- Two people can share a name and a birth date; their documents tell them apart.
            then shared_keys.is_same_document
                or coalesce(levenshtein(records.document_id, persons.document_id) <= 2, true)
        when records.given_name = persons.given_name or records.birth_date = persons.birth_date
            then true
        -- A child listed under a parent's document shares a surname and an address too.
        when records.given_name != persons.given_name and records.birth_date != persons.birth_date
            then false
        else
            records.surname_1 = persons.surname_1 or records.surname_2 = persons.surname_2
            or records.address = persons.address or records.postcode = persons.postcode
    end
),

only_fits as (
    select * from fits
    where record_key not in (
        select rivals.record_key from fits as rivals
        group by rivals.record_key
        having count(*) > 1
    )
),

-- Of two records of one person, in a census or among the deaths, the closer one stands.
second_records as (
    select record_key
    from only_fits
    where is_one_to_one and (source, person_key) in (
        select (claims.source, claims.person_key) from only_fits as claims
        where claims.is_one_to_one
        group by claims.source, claims.person_key
        having count(*) > 1
    )
    qualify row_number() over (
        partition by source, person_key order by n_agreements desc, draw asc, record_key desc
    ) > 1
)

select only_fits.source, only_fits.record_key, only_fits.person_key
from only_fits
anti join second_records on only_fits.record_key = second_records.record_key
anti join (
    select records.source, persons.identity_key as person_key
    from {{ ref('link_records') }} as records
    inner join {{ identities }} as persons on records.person_id = persons.person_id
    where records.is_one_to_one
) as named on only_fits.source = named.source and only_fits.person_key = named.person_key
