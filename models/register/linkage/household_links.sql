-- One row per record that loosely fits just one of its housemates.
-- Surnames and an address are shared by a family, so the given name or the birth date must bear
-- the pair out, and neither may speak against it.
{% set identities = ref('link_identities') %}

with comparisons as (
    select
        records.source,
        records.is_one_to_one,
        housemates.record_key,
        housemates.person_key,
        -- True where they agree, false where they differ, null where one is missing.
        case
            when records.given_name = persons.given_name then true
            when records.sex != persons.sex then false
            when
                contains(' ' || records.given_words || ' ', ' ' || persons.given_words || ' ')
                or contains(' ' || persons.given_words || ' ', ' ' || records.given_words || ' ')
                or records.given_name = persons.given_name[1]
                then true
            -- Marta is no misspelling of Maria where both are names in common use.
            when
                least(records.n_name_holders, persons.n_name_holders) >= greatest(
                    2, records.n_name_holders / 50, persons.n_name_holders / 50
                ) and records.given_name != persons.given_name
                then false
            else
                damerau_levenshtein(records.given_name, persons.given_name)
                <= case when length(persons.given_name) < 6 then 1 else 2 end
        end as is_like_name,
        case
            when abs(year(records.birth_date) - year(persons.birth_date)) >= 14 then false
            when
                cast(year(records.birth_date) = year(persons.birth_date) as integer)
                + cast(month(records.birth_date) = month(persons.birth_date) as integer)
                + cast(day(records.birth_date) = day(persons.birth_date) as integer) >= 2
                then true
        end as is_like_date,
        records.birth_date != persons.birth_date as is_other_date,
        damerau_levenshtein(records.given_name, persons.given_name) <= 2 as is_whole_name,
        {% for own, other in [('surname_1', 'surname_2'), ('surname_2', 'surname_1')] %}
            greatest(
                jaro_winkler_similarity(records.{{ own }}, persons.{{ own }}),
                jaro_winkler_similarity(records.{{ own }}, persons.{{ other }})
            ) >= 0.8 as is_like_{{ own }},
        {% endfor %}
        levenshtein(records.document_id, persons.document_id) <= 2 as is_like_document
    from {{ ref('housemates') }} as housemates
    inner join {{ identities }} as records on housemates.record_key = records.identity_key
    inner join {{ identities }} as persons on housemates.person_key = persons.identity_key
    where {{ dates_allow_link('records', 'persons') }}
),

fits as (
    select
        source,
        is_one_to_one,
        record_key,
        person_key
    from comparisons
    where
        false not in (
            coalesce(is_like_name, true),
            coalesce(is_like_date, true),
            coalesce(is_like_document, true)
        )
        and case
            when is_like_name and is_like_date then true
            -- With another date, María may be a sister of María Dolores, or a cousin of a María
            -- who has one other surname.
            when is_like_name and is_other_date
                then is_whole_name and least(is_like_surname_1, is_like_surname_2)
            when is_like_name or is_like_date then is_like_surname_1 or is_like_surname_2
        end
)

select
    record_key,
    person_key
from fits
qualify
    count(*) over (partition by record_key) = 1
    and (not is_one_to_one or count(*) over (partition by source, person_key) = 1)
