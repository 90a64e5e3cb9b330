-- One row per record to link, and per person it could be, with identifiers fit to compare.
-- A person has no source. Empty when every record gives a person_id.
{% set records, names = ref('link_records'), ref('link_names') %}

with moved_deaths as (
    select
        person_id,
        min(date) as death_date
    from {{ ref('input_movements') }}
    where kind = 'death' and not is_rejected
    group by person_id
),

identities as (
    select
        persons.row_id as identity_key,
        persons.person_id,
        {{ draw('persons.person_id') }} as draw,
        nullif(persons.sex, 'unknown') as sex,
        persons.birth_date,
        coalesce(given.death_date, moved_deaths.death_date) as death_date,
        given.document_id,
        given.given_name,
        given.surname_1,
        given.surname_2,
        given.address,
        given.postcode
    from {{ ref('persons') }} as persons
    inner join {{ ref('person_rows') }} as given on persons.row_id = given.row_id
    left join moved_deaths on persons.person_id = moved_deaths.person_id

    union all by name

    select
        record_key as identity_key,
        {{ draw('digest') }} as draw,
        case when source = 'deaths' then date end as death_date,
        source,
        is_one_to_one,
        date,
        age,
        sex,
        birth_date,
        document_id,
        given_name,
        surname_1,
        surname_2,
        address,
        postcode
    from {{ records }}
    where needs_linking
),

name_holders as (
    select
        link_names.letters,
        count(*) as n_holders
    from {{ ref('person_rows') }} as given
    inner join {{ names }} as link_names on given.given_name = link_names.spelling
    group by link_names.letters
),

given_names as (
    select
        link_names.*,
        coalesce(name_holders.n_holders, 0) as n_holders
    from {{ names }} as link_names
    left join name_holders on link_names.letters = name_holders.letters
)

select
    identities.identity_key,
    identities.source,
    identities.person_id,
    identities.is_one_to_one,
    identities.draw,
    identities.date,
    given_names.letters as given_name,
    given_names.words as given_words,
    given_names.n_holders as n_name_holders,
    first_surnames.letters as surname_1,
    second_surnames.letters as surname_2,
    identities.birth_date,
    identities.sex,
    identities.death_date,
    -- The years in which the person behind a record can have been born.
    cast(year(identities.date) - case
        when identities.source = 'births.mother' then 65
        when identities.birth_date is null and identities.age is not null then identities.age + 5
        else 125
    end as integer) as first_birth_year,
    cast(year(identities.date) - case
        when identities.source in ('births.mother', 'births.father') then 11
        when identities.birth_date is null and identities.age is not null then identities.age - 5
        else -1
    end as integer) as last_birth_year,
    case
        when regexp_full_match(identities.document_id, '[A-Z]?[1-9][0-9A-Z]*')
            then identities.document_id
        -- A document with no digit but 0 is a filler.
        when regexp_matches(identities.document_id, '[1-9]')
            then ltrim(regexp_replace(upper(identities.document_id), '[^0-9A-Z]+', '', 'g'), '0')
    end as document_id,
    strftime(identities.birth_date, '%Y%m%d') as birth_digits,
    -- The spaces go first, because each match of the pattern is dear.
    nullif(regexp_replace(
        strip_accents(lower(replace(identities.address, ' ', ''))), '[^\pL\pN]+', '', 'g'
    ), '') as address,
    -- Spreadsheets drop a postcode's leading zero.
    nullif(ltrim(replace(upper(identities.postcode), ' ', ''), '0'), '') as postcode
from identities
left join given_names on identities.given_name = given_names.spelling
left join {{ names }} as first_surnames on identities.surname_1 = first_surnames.spelling
left join {{ names }} as second_surnames on identities.surname_2 = second_surnames.spelling
where {{ has_records_to_link() }}
