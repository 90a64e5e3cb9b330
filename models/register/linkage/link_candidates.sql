-- One row per record that the exact stage left and person worth weighing against it.
-- They must share a search key. Keys that many persons share are dropped, so the work for a
-- record does not grow with the register.
{% set identities, exact = ref('link_identities'), ref('exact_links') %}

-- A key is a sum of hashes: null when a part is missing, and the same when names change places.
with parts as materialized (
    select
        identity_key,
        source is null as is_person,
        {% for part, value in [
            ('document', 'document_id'), ('given', 'given_name'), ('first_surname', 'surname_1'),
            ('second_surname', 'surname_2'), ('birth', 'birth_digits'), ('death', 'death_date'),
            ('birth_year', 'year(birth_date)'), ('birthday', "'-' || birth_digits[5:]"),
            ('address', 'address'), ('postcode', "'#' || postcode"),
        ] %}
        case when {{ value }} is not null then hash({{ value }}) >> 2 end as {{ part }},
        {% endfor %}
    from {{ identities }}
    where identity_key not in (select exact.record_key from {{ exact }} as exact)
),

search_keys as not materialized (
    select
        identity_key,
        is_person,
        unnest([
            document, birth, first_surname, address, postcode,
            birth + given, birth + first_surname, birth + second_surname, birth + postcode,
            given + first_surname,
            given + first_surname + second_surname,
            given + first_surname + birth_year,
            given + first_surname + birthday,
            given + first_surname + postcode,
            first_surname + second_surname + postcode,
            postcode + given, postcode + first_surname, postcode + address, address + given,
            death + first_surname
        ]) as search_key
    from parts
),

record_keys as not materialized (
    select identity_key as record_key, search_key
    from search_keys
    where not is_person and search_key is not null
),

person_keys as not materialized (
    select identity_key as person_key, search_key
    from search_keys
    where is_person and search_key is not null
),

rare_keys as materialized (
    select person_keys.search_key
    from person_keys
    semi join record_keys on person_keys.search_key = record_keys.search_key
    group by person_keys.search_key
    having count(*) <= {{ linkage_setting('max_block_size') }}
),

rare_record_keys as materialized (
    select record_keys.record_key, record_keys.search_key
    from record_keys
    semi join rare_keys on record_keys.search_key = rare_keys.search_key
),

pairs as (
    select rare_record_keys.record_key, person_keys.person_key, count(*) as n_keys
    from person_keys
    inner join rare_record_keys on person_keys.search_key = rare_record_keys.search_key
    group by rare_record_keys.record_key, person_keys.person_key
),

-- Beside a person who shares six keys, one who shares a single key is no rival.
serious_pairs as (
    select record_key, person_key
    from pairs
    where n_keys > 1 or record_key not in (
        select strong.record_key from pairs as strong where strong.n_keys >= 6
    )
),

taken_persons as (
    select source, person_key from {{ exact }}
    union
    select records.source, persons.identity_key as person_key
    from {{ ref('link_records') }} as records
    inner join {{ identities }} as persons on records.person_id = persons.person_id
)

select
    records.source,
    serious_pairs.record_key,
    serious_pairs.person_key,
    records.is_one_to_one and taken_persons.person_key is not null as is_taken
from serious_pairs
inner join {{ identities }} as records on serious_pairs.record_key = records.identity_key
inner join {{ identities }} as persons on serious_pairs.person_key = persons.identity_key
left join taken_persons
    on records.source = taken_persons.source and serious_pairs.person_key = taken_persons.person_key
where
    year(persons.birth_date) between records.first_birth_year and records.last_birth_year
    and coalesce(persons.death_date >= records.date - 366, true)
