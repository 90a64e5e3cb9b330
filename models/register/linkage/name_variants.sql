-- One row per given name and other name that the records show to stand for it, as Tom for Thomas.
-- Twins also agree in all but the given name, but their two names meet only by chance.
{% set identities = ref('link_identities') %}

with name_pairs as (
    select distinct
        candidates.person_key,
        candidates.is_taken,
        records.given_name as record_name,
        persons.given_name as person_name
    from {{ ref('link_candidates') }} as candidates
    inner join {{ identities }} as records on candidates.record_key = records.identity_key
    inner join {{ identities }} as persons on candidates.person_key = persons.identity_key
    where
        coalesce(records.sex = persons.sex, true)
        and coalesce(records.surname_2 = persons.surname_2, true)
        and case
            when records.birth_date = persons.birth_date
                then
                    records.surname_1 = persons.surname_1
                    or records.postcode = persons.postcode or records.address = persons.address
            when records.birth_date is null or persons.birth_date is null
                then
                    records.surname_1 = persons.surname_1
                    and coalesce(
                        records.address = persons.address, records.postcode = persons.postcode
                    )
        end
        -- One letter apart is a misspelling, or else Mario and Maria.
        and damerau_levenshtein(records.given_name, persons.given_name) > 1
),

-- Either file may hold the short form.
meetings as (
    select
        unnest([record_name, person_name]) as given_name,
        unnest([person_name, record_name]) as variant,
        is_taken
    from name_pairs
),

counts as (
    select
        given_name,
        variant,
        -- A person who has a record of her own meets a relative's.
        count_if(not is_taken) - count_if(is_taken) as n_persons,
        -- Each pair is judged by the others, so it is left out of its own margins.
        (sum(count(*)) over (partition by given_name) - 1)
        * (sum(count(*)) over (partition by variant) - 1)
        / sum(count(*)) over () as n_by_chance
    from meetings
    group by given_name, variant
)

select
    given_name,
    variant,
    cast(n_persons as bigint) as n_persons,
    n_by_chance
from counts
-- A bound on the Poisson chance of so many further meetings.
where
    case
        when n_persons >= 2
            then (n_persons - 1) * ln(n_by_chance) - lgamma(n_persons) < ln(0.005)
    end
