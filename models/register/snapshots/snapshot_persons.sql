-- One row per person in any snapshot. Registers mend their errors, so the latest value stands.
select
    person_id,
    max_by(row_id, date) as row_id,
    coalesce(max_by(sex, date) filter (where sex <> 'unknown'), 'unknown') as sex,
    {% for column in ['birth_date', 'death_date'] %}
    nullif(
        max_by(coalesce({{ column }}_precision, ''), date) filter (where {{ column }} is not null),
        ''
    ) as {{ column }}_precision,
    {% endfor %}
    {% for column in identifier_columns() + ['death_date', 'cause'] %}
    max_by({{ column }}, date) filter (where {{ column }} is not null) as {{ column }},
    {% endfor %}
    max_by(weight, date) as weight
from {{ ref('listings') }}
group by person_id
