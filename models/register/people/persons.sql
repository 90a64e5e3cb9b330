-- One row per person. With no persons input, they are read off the stays.
{% set given_persons, given_stays = ref('input_persons'), ref('input_stays') %}
{% set repeats = ref('repeated_persons') %}

{% if study().inputs.persons %}
select
    given.person_id,
    given.sex,
    given.birth_date,
    given.weight,
    given.row_id
    {{ covariate_list('persons', 'given.COLUMN') }}
from {{ given_persons }} as given
left join {{ repeats }} as repeats on given.row_id = repeats.row_id
where not given.is_rejected and repeats.row_id is null
{% else %}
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
{% endif %}
