-- One row per census population: from those counted to those followed, and how follow-up ended.
-- A record that was not linked is of the cohort if its own birth date says so, or if it has none.
with records as (
    select
        populations.population,
        members.person_id is not null as is_linked,
        coalesce(members.is_resident, false) as is_resident,
        coalesce(
            greatest(
                members.residence_start_date,
                {{ window_date('start') }},
                case when populations.design = 'prospective' then members.census_date end
            ) <= least(members.residence_end_date, {{ window_date('end') }})
            and members.is_resident,
            false
        ) as is_followed,
        case
            when members.residence_end_date <= {{ window_date('end') }}
                then members.residence_end_reason
            else 'censored'
        end as end_reason
    from {{ ref('populations') }} as populations
    inner join {{ ref('input_census_records') }} as given on populations.census = given.input
    left join {{ ref('census_members') }} as members on given.row_id = members.row_id
    where
        not given.is_rejected
        and coalesce(members.cohort, year(given.birth_date), populations.first_cohort)
        between populations.first_cohort and populations.last_cohort
)

select
    populations.population,
    populations.census,
    populations.design,
    count(records.population) as n_counted,
    count(*) filter (where records.is_linked) as n_linked,
    count(*) filter (where records.is_resident) as n_resident,
    count(*) filter (where records.is_followed) as n_followed,
    count(*) filter (where records.is_followed and records.end_reason = 'death') as n_died,
    count(*) filter (where records.is_followed and records.end_reason in ('exit', 'move'))
        as n_left,
    count(*) filter (where records.is_followed and records.end_reason = 'censored') as n_censored
from {{ ref('populations') }} as populations
left join records on populations.population = records.population
group by populations.population, populations.census, populations.design
