-- One row per person. With neither persons nor snapshots, they are read off the stays.
{% set described, given_stays = ref('person_rows'), ref('input_stays') %}

with people as (
    {% if has_persons_in_stays() %}
    select
        person_id,
        -- Where a person's stays disagree, quality.issues says so. Either sex sorts before unknown.
        min(sex) as sex,
        min(birth_date) as birth_date,
        max(weight) as weight,
        cast(null as bigint) as row_id
    from {{ given_stays }}
    where not is_rejected and birth_date is not null
    group by person_id
    {% else %}
    select person_id, sex, birth_date, weight, row_id {{ covariate_list('persons') }}
    from {{ described }}
    {% endif %}
)

select
    people.person_id,
    people.sex,
    least(people.birth_date, earlier.birth_date) as birth_date,
    cast(people.weight as decimal(18, 9)) as weight,
    people.row_id
    {{ covariate_list('persons', 'people.COLUMN') }}
from people
left join {{ ref('birth_dates') }} as earlier on people.person_id = earlier.person_id
