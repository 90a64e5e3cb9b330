-- One row per birth record and parent found, with the fault, if any, that sets it aside.
with parents as (
    select
        given.row_id,
        links.source,
        links.person_id,
        persons.sex,
        -- A delivery known to the month or year is no later than the mother's death.
        {{ nearest_day('given.date', not_after=['mothers.death_date']) }} as date,
        given.birth_id,
        coalesce(given.n_live_born, 1) as n_live_born,
        case links.source
            when 'births.mother' then given.mother_previous_children
            else given.father_previous_children
        end as previous_children,
        persons.birth_date
        {{ covariate_list('births', 'given.COLUMN') }}
    from {{ ref('input_births') }} as given
    inner join {{ ref('links') }} as links
        on given.row_id = links.row_id and links.source in ('births.mother', 'births.father')
    inner join {{ ref('persons') }} as persons on links.person_id = persons.person_id
    left join {{ ref('deaths') }} as mothers
        on links.person_id = mothers.person_id and links.source = 'births.mother'
)

select
    row_id,
    source,
    person_id,
    sex,
    birth_date,
    date,
    n_live_born,
    previous_children,
    case
        when date < birth_date then 'before_birth'
        when
            row_number() over (
                partition by person_id, date, coalesce('id ' || birth_id, cast(row_id as string))
                order by
                    n_live_born desc, previous_children nulls last
                    {{ covariate_list('births', 'COLUMN nulls last') }}, row_id, source desc
            ) > 1
            then 'repeated'
    end as fault
from parents
