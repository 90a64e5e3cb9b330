-- One row per person whose birth is known to the month or year, and must have come before the
-- middle of it, because a finer date of theirs does.
with coarse_births as (
    select person_id, birth_date, birth_date_precision
    from {{ ref('person_rows') }}
    where birth_date_precision is not null

    union

    select person_id, birth_date, birth_date_precision
    from {{ ref('input_stays') }}
    where birth_date_precision is not null and not is_rejected and {{ has_persons_in_stays() }}
)

select births.person_id, min(later.date) as birth_date
from coarse_births as births
inner join {{ ref('life_dates') }} as later on births.person_id = later.person_id
where
    later.date < births.birth_date
    and later.date_precision is distinct from 'year'
    and {{ may_be('births.birth_date', 'later.date') }}
group by births.person_id
