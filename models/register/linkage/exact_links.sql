-- One row per record that only one person fits exactly.
{% set identities = ref('link_identities') %}

with only_fits as materialized (
    select
        source,
        record_key,
        min(person_key) as person_key
    from {{ ref('exact_fits') }}
    group by source, record_key
    having min(person_key) = max(person_key)
),

contested_persons as (
    select
        source,
        person_key
    from only_fits
    where {{ is_one_to_one() }}
    group by source, person_key
    having count(*) > 1
),

-- Of two records of one person, in a census or among the deaths, the closer one stands.
second_records as (
    select only_fits.record_key
    from only_fits
    semi join contested_persons
        on
            only_fits.source = contested_persons.source
            and only_fits.person_key = contested_persons.person_key
    inner join {{ identities }} as records on only_fits.record_key = records.identity_key
    inner join {{ identities }} as persons on only_fits.person_key = persons.identity_key
    qualify row_number() over (
        partition by only_fits.source, only_fits.person_key
        order by
            list_count([
                nullif(records.document_id = persons.document_id, false),
                nullif(records.given_name = persons.given_name, false),
                nullif(records.birth_date = persons.birth_date, false),
                nullif(records.address = persons.address, false),
                nullif(records.death_date = persons.death_date, false)
            ]) desc,
            records.draw asc,
            only_fits.record_key desc
    ) > 1
)

select
    only_fits.source,
    only_fits.record_key,
    only_fits.person_key
from only_fits
anti join second_records on only_fits.record_key = second_records.record_key
anti join {{ ref('persons_given_by_id') }} as given
    on only_fits.source = given.source and only_fits.person_key = given.person_key
