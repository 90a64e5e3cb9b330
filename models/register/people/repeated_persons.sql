-- One row per row of the persons input that repeats an id. The fullest row of each id stands.
with repeated_ids as (
    select person_id
    from {{ ref('input_persons') }}
    where not is_rejected
    group by person_id
    having count(*) > 1
),

ranked_rows as (
    select
        given.row_id,
        given.person_id,
        given.sex,
        given.birth_date,
        first_value(given.sex) over fullest_first as standing_sex,
        first_value(given.birth_date) over fullest_first as standing_birth_date,
        row_number() over fullest_first as place_in_order
    from {{ ref('input_persons') }} as given
    inner join repeated_ids on given.person_id = repeated_ids.person_id
    where not given.is_rejected
    window fullest_first as (
        partition by given.person_id
        order by
            given.birth_date nulls last, given.sex, given.death_date nulls last, given.weight,
            given.cause nulls last, given.document_id nulls last, given.surname_1 nulls last,
            given.surname_2 nulls last, given.given_name nulls last, given.address nulls last
            {{ covariate_list('persons', 'given.COLUMN nulls last') }},
            given.row_id
    )
)

select
    row_id,
    person_id,
    standing_birth_date,
    coalesce(birth_date <> standing_birth_date, false)
    or sex not in (standing_sex, 'unknown') as is_conflicting
from ranked_rows
where place_in_order > 1
