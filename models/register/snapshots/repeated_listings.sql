-- One row per row of a snapshot that lists its person again. The fullest row stands.
with repeats as (
    select person_id, date
    from {{ ref('input_snapshots') }}
    where not is_rejected
    group by person_id, date
    having count(*) > 1
)

select given.row_id, given.person_id, given.date
from {{ ref('input_snapshots') }} as given
inner join repeats on given.person_id = repeats.person_id and given.date = repeats.date
where not given.is_rejected
qualify row_number() over (
    partition by given.person_id, given.date
    order by
        {% for column in [
            'birth_date', 'sex', 'building_id', 'section', 'x', 'y', 'household_id', 'death_date',
            'weight', 'cause',
        ] + identifier_columns() + covariates('snapshots') %}
        given.{{ column }} nulls last,
        {% endfor %}
        given.row_id
) > 1
