-- One row per record that the exact stage left and person worth weighing against it.
-- They must share a search key. Keys that many persons share are dropped, so the work for a
-- record does not grow with the register.
{% set identities, exact = ref('link_identities'), ref('exact_links') %}
{% set parts = {
    'document': 'document_id', 'given': 'given_name', 'surname_1': 'surname_1',
    'surname_2': 'surname_2', 'birth': 'birth_digits', 'death': 'death_date',
    'birth_year': 'year(birth_date)', 'birthday': "'-' || birth_digits[5:]",
    'address': 'address', 'postcode': "'#' || postcode",
} %}
{% set personal_keys = [
    'document', 'birth', 'death + surname_1',
    'birth + given', 'birth + surname_1', 'birth + surname_2', 'birth + postcode',
    'birth + given + surname_1', 'birth + given + surname_2', 'birth + surname_1 + surname_2',
    'given + surname_1', 'given + postcode', 'given + address',
    'given + surname_1 + surname_2', 'given + surname_1 + postcode',
    'given + surname_1 + birth_year', 'given + surname_1 + birthday',
    'given + surname_1 + surname_2 + birth_year',
] %}
{% set loose_keys = [
    'given', 'surname_1', 'address', 'postcode', 'address + postcode', 'surname_1 + postcode',
    'surname_1 + surname_2 + postcode',
] %}

-- A key is a sum of hashes: null when a part is missing, and the same when names change places.
with part_hashes as materialized (
    select
        identities.identity_key,
        {% for part, value in parts.items() %}
            case when {{ value }} is not null then hash({{ value }}) >> 2 end as {{ part }},
        {% endfor %}
        identities.source is null as is_person
    from {{ identities }} as identities
    anti join {{ exact }} as exact_links on identities.identity_key = exact_links.record_key
),

personal_pairs as materialized (
    {{ pairs_sharing_keys('part_hashes', personal_keys) }}
),

well_matched_records as materialized (
    select distinct record_key from personal_pairs
    where n_keys >= 4
),

-- Only the other records are looked for among all who share one name or an address.
remaining_hashes as not materialized (
    select part_hashes.* from part_hashes
    anti join well_matched_records on part_hashes.identity_key = well_matched_records.record_key
),

loose_pairs as (
    {{ pairs_sharing_keys('remaining_hashes', loose_keys) }}
),

pairs as (
    select
        personal_pairs.record_key,
        personal_pairs.person_key
    from personal_pairs
    left join well_matched_records on personal_pairs.record_key = well_matched_records.record_key
    -- Beside a person who shares four keys, one who shares a single key is no rival.
    where personal_pairs.n_keys > 1 or well_matched_records.record_key is null

    union

    select
        record_key,
        person_key
    from loose_pairs
),

taken_persons as (
    select
        source,
        person_key
    from {{ exact }}
    where {{ is_one_to_one() }}

    union all

    select
        source,
        person_key
    from {{ ref('persons_given_by_id') }}
)

select
    records.source,
    pairs.record_key,
    pairs.person_key,
    exists(
        select 1 from taken_persons
        where taken_persons.source = records.source and taken_persons.person_key = pairs.person_key
    ) as is_taken
from pairs
inner join {{ identities }} as records on pairs.record_key = records.identity_key
inner join {{ identities }} as persons on pairs.person_key = persons.identity_key
where {{ dates_allow_link('records', 'persons') }}
